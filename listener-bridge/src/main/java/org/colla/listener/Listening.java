package org.colla.listener;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.colla.listener.notes.NoteFollower;
import org.colla.listener.notes.Part;
import org.colla.listener.tempo.FeatureTable;
import org.colla.listener.tempo.Habits;
import org.colla.listening.Follower;
import org.colla.listening.Listener;
import org.colla.listening.TempoModel;
import org.colla.score.Score;

/** colla's own listener: it predicts the tempo and follows raw notes. Threads may share it. */
public final class Listening implements Listener {
  private final List<Rehearsal> rehearsals;
  private final Map<Score, Study> studies = Collections.synchronizedMap(new WeakHashMap<>());

  /** All that can be worked out before a note is played. */
  private record Study(Part part, FeatureTable features, Habits habits) {}

  /** One that has heard no rehearsal. */
  public Listening() {
    this(List.of());
  }

  private Listening(List<Rehearsal> rehearsals) {
    this.rehearsals = List.copyOf(rehearsals);
  }

  /**
   * One that expects this score to be played as it was rehearsed.
   *
   * @throws Rehearsal.Unfit for the first rehearsal that is not of this piece
   */
  public static Listening rehearsed(Score score, List<Rehearsal> rehearsals)
      throws Rehearsal.Unfit {
    Part part = new Part(score);
    List<List<Habits.Onset>> played = new ArrayList<>();
    for (Rehearsal rehearsal : rehearsals) {
      played.add(rehearsal.onsetsIn(score, part));
    }
    Listening listening = new Listening(rehearsals);
    listening.studies.put(
        score, new Study(part, new FeatureTable(score), Habits.of(score, played)));
    return listening;
  }

  /** Studies a score now, so that the real-time thread need not when the score is taken up. */
  public void prepare(Score score) {
    studies.put(score, studyOf(score));
  }

  @Override
  public TempoModel tempoModel(Score score) {
    Study study = studyOf(score);
    return study.features.predictor(score, study.habits);
  }

  @Override
  public Follower follower(Score score) {
    return new NoteFollower(score, studyOf(score).part);
  }

  /** The work is done outside the lock, which the real-time thread takes too. */
  private Study studyOf(Score score) {
    Study study = studies.get(score);
    if (study == null) {
      Part part = new Part(score);
      study = new Study(part, new FeatureTable(score), Habits.of(score, fitting(score, part)));
      studies.put(score, study);
    }
    return study;
  }

  private List<List<Habits.Onset>> fitting(Score score, Part part) {
    List<List<Habits.Onset>> played = new ArrayList<>();
    for (Rehearsal rehearsal : rehearsals) {
      try {
        played.add(rehearsal.onsetsIn(score, part));
      } catch (Rehearsal.Unfit ignored) {
        // The concert has moved on to another piece, which this rehearsal says nothing about.
      }
    }
    return played;
  }
}
