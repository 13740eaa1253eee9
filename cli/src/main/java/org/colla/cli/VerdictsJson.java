package org.colla.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.colla.bounds.Bounds;
import org.colla.text.Finding;
import org.colla.time.Seconds;
import org.colla.verify.Verdict;

/** Writes what {@code verify} has found as JSON, for editors and scripts. */
final class VerdictsJson {
  private final FailureTraces failureTraces;

  VerdictsJson(FailureTraces failureTraces) {
    this.failureTraces = failureTraces;
  }

  void write(List<Bounds.Dates> boxes, List<Verdict> verdicts, PrintStream out) throws IOException {
    JsonGenerator json = new JsonFactory().createGenerator((OutputStream) out);
    json.writeStartObject();
    json.writeArrayFieldStart("boxes");
    for (Bounds.Dates box : boxes) {
      json.writeStartObject();
      json.writeStringField("name", box.name().text());
      write("start", box.start(), json);
      write("end", box.end(), json);
      json.writeEndObject();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("findings");
    for (Verdict verdict : verdicts) {
      write(verdict, json);
    }
    json.writeEndArray();
    json.writeEndObject();
    json.flush();
    out.println();
    out.flush();
  }

  /** Writes the errors of a score that could not be verified. */
  void writeUnread(List<Finding> findings, PrintStream out) throws IOException {
    write(
        List.of(),
        findings.stream()
            .filter(Finding::isError)
            .map(each -> new Verdict("text", true, each, Optional.empty()))
            .toList(),
        out);
  }

  private static void write(String field, Optional<Bounds.Between> dates, JsonGenerator json)
      throws IOException {
    json.writeArrayFieldStart(field);
    Bounds.Between between = dates.orElse(new Bounds.Between(Seconds.NEVER, Seconds.NEVER));
    for (Seconds date : List.of(between.earliest(), between.latest())) {
      if (date.isNever()) {
        json.writeNull();
      } else {
        json.writeNumber(date.value());
      }
    }
    json.writeEndArray();
  }

  private void write(Verdict verdict, JsonGenerator json) throws IOException {
    Finding finding = verdict.finding();
    json.writeStartObject();
    json.writeStringField("kind", verdict.kind());
    json.writeStringField("severity", finding.severity().name().toLowerCase(Locale.ROOT));
    json.writeStringField("basis", verdict.proved() ? "proved" : "sampled");
    json.writeStringField("file", finding.span().source().name());
    json.writeNumberField("line", finding.span().line());
    json.writeNumberField("column", finding.span().column());
    json.writeStringField("message", finding.cause());
    Optional<Path> file =
        verdict.witness().flatMap(witness -> failureTraces.save(finding, witness));
    if (file.isPresent()) {
      json.writeStringField("trace", file.get().toString());
      json.writeStringField(
          "replay", failureTraces.command(file.get(), verdict.witness().orElseThrow()));
    }
    json.writeEndObject();
  }
}
