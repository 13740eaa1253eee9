package org.colla.library;

import java.util.List;

/** Functions of Antescofo's that colla leaves out, and why. */
record UnsupportedFunctions(String reason, List<String> names) {
  static final List<UnsupportedFunctions> ALL =
      List.of(
          of(
              "colla draws no plots; write the values with @savevalue or @json_write",
              "@plot @rplot @gnuplot"),
          of(
              "it speaks to a program that colla does not run inside or write for",
              "@max_patch_path @max_absolute_path @bach_score @nim2vezer"),
          of(
              "its answer would differ when a performance is replayed",
              "@host_date @usage_resident_memory_size @usage_virtual_memory_size @usage_statistics"),
          of(
              "it describes or debugs IRCAM's own program",
              "@configuration_arch @configuration_audiosample @configuration_debug @configuration_faust @configuration_host @configuration_release @configuration_target_architecture @info @Tracing @UnTracing @typecheck @is_not_initialized @is_paf @is_applicable_exe"),
          of(
              "colla does not save variables by name; put them in a map, and use @savevalue and @loadvalue",
              "@dump @dumpvar @loadvar"),
          of(
              "colla has no callbacks; use `whenever` on $BEAT_POS or $LAST_EVENT_LABEL",
              "@callback_all_event @callback_next_event @callback_start_fastforward @callback_stop_fastforward @callback_start_logical_instant @callback_stop_logical_instant @callback_stop"),
          of("colla sends numbers in 32 bits", "@set_osc_handling_double @set_osc_handling_int64"),
          of(
              "write the message itself, with @command(receiver) if its receiver is computed",
              "@send_message"),
          of("colla solves no differential equations", "@ode_solve"),
          of("Antescofo has dropped it; use @merge or @listify", "@map_concat @map_normalize"),
          of(
              "colla does not have it; @make_score_map and @make_pitch_tab give the score's events",
              "@current_event @next_sil_pos @next_event_with_sil_pos @next_event_except_sil_pos @always_next_event_except_sil_pos @specified_duration"),
          of(
              "colla does not have it; the @midi_ functions take a message apart",
              "@midi_track2ascii"));

  private static UnsupportedFunctions of(String reason, String names) {
    return new UnsupportedFunctions(reason, List.of(names.split(" ", -1)));
  }
}
