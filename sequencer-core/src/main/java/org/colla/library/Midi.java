package org.colla.library;

import org.colla.value.Value;
import org.colla.value.Values;

/** MIDI files, and messages as tabs of their bytes. */
final class Midi {
  private static final int NOTE_OFF = 0x80;
  private static final int NOTE_ON = 0x90;

  private Midi() {}

  static void declare(Family.Declarations f) {
    f.add(
        "midi_read(path, options?)",
        "A tab of tracks, or the only one: each a tab of `[seconds since the last, message]`. `MAP{(\"jointracks\", true)}` merges them.",
        MidiToTabs::read);
    f.add("midi_getCommandByte(message)", "Its first byte.", call -> Value.of(at(call, 0)));
    f.add(
        "midi_getCommand(message)",
        "That byte without the channel, or -1 if it is no command.",
        call -> Value.of(command(call)));
    f.add(
        "midi_getChannel(message)",
        "Its channel, from 0 to 15.",
        call -> Value.of(at(call, 0) & 0x0F));
    f.add(
        "midi_getMetaType(message)",
        "The type of a meta message, or -1.",
        call -> Value.of(metaType(call)));
    f.test(
        "midi_isNote(message)",
        "Whether it starts or ends a note.",
        call -> command(call) == NOTE_ON || command(call) == NOTE_OFF);
    f.test(
        "midi_isNoteOn(message)",
        "Whether it is a note-on with a velocity.",
        call -> command(call) == NOTE_ON && at(call, 2) > 0);
    f.test(
        "midi_isNoteOff(message)",
        "Whether it is a note-off, or a note-on with none.",
        call -> command(call) == NOTE_OFF || (command(call) == NOTE_ON && at(call, 2) == 0));
    f.test(
        "midi_isAftertouch(message)",
        "Whether it gives one key's pressure.",
        call -> command(call) == 0xA0);
    f.test(
        "midi_isController(message)",
        "Whether it moves a controller.",
        call -> command(call) == 0xB0);
    f.test(
        "midi_isPatchChange(message)",
        "Whether it changes the program.",
        call -> command(call) == 0xC0);
    f.test(
        "midi_isPressure(message)",
        "Whether it gives a channel's pressure.",
        call -> command(call) == 0xD0);
    f.test(
        "midi_isPitchbend(message)", "Whether it bends the pitch.", call -> command(call) == 0xE0);
    f.test("midi_isMeta(message)", "Whether it is a meta message.", call -> metaType(call) >= 0);
    f.test(
        "midi_isTempo(message)",
        "Whether it sets the tempo.",
        call -> metaType(call) == MidiToTabs.TEMPO);
    f.test(
        "midi_isEndOfTrack(message)", "Whether it ends a track.", call -> metaType(call) == 0x2F);
  }

  private static long at(Call call, int index) {
    return index < call.tab(0).size() ? Values.integer(call.tab(0).get(index)) : -1;
  }

  private static long command(Call call) {
    return at(call, 0) < NOTE_OFF ? -1 : at(call, 0) & 0xF0;
  }

  private static long metaType(Call call) {
    return at(call, 0) == MidiToTabs.META ? at(call, 1) : -1;
  }
}
