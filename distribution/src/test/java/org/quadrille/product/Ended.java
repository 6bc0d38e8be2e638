package org.quadrille.product;

import static org.assertj.core.api.Assertions.assertThat;

import org.quadrille.api.result.Data;
import org.quadrille.formats.json.Json;

/** How a process, or a line at the console, ended. */
record Ended(int status, String out, String err) {
  /** The output of a command that must have succeeded. */
  String answer() {
    assertThat(status).as("%s%s", out, err).isZero();
    return out;
  }

  /** The mean of an output, from a command that was given {@code --json}. */
  double mean(String output) {
    Data result = Json.read(answer());
    return result.table("outputs").table(output).table("mean").number("value");
  }
}
