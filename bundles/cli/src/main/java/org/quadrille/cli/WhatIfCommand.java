package org.quadrille.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Setting;
import org.quadrille.api.text.Names;
import org.quadrille.formats.json.ResultJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The answer under other distributions, from the saved surrogate. */
@Command(
    footer =
        "%nWithout --set it shows what halving each input's spread, or knowing it exactly, would gain.")
final class WhatIfCommand implements Action {

  @Parameters(
      index = "0",
      paramLabel = "DIR",
      description = "The out folder of a run or an analysis.")
  private Path folder = Path.of("");

  @Option(
      names = "--set",
      arity = "1..*",
      paramLabel = "KEY=VALUE",
      description = "A change, such as inputs.load.sd=2.")
  private List<String> changes = new ArrayList<>();

  @Option(
      names = "--json",
      description = "Print the new answer as one line of JSON, and nothing else.")
  private boolean json;

  @Override
  public Object perform(Session session) throws IOException {
    FittedModel model = session.quadrille().fitted(session.resolve(folder));
    WhatIfText text = new WhatIfText(session.terminal());
    if (changes.isEmpty()) {
      List<SpreadEffect> effects = model.spreadEffects(session.settings());
      Data data =
          Data.EMPTY
              .with("format", 1)
              .with("spreads", effects.stream().map(WhatIfCommand::data).toList())
              .with("warnings", model.warnings().stream().map(Warning::toData).toList());
      session.answer(json, data, () -> text.spreads(new Names(model.study()), effects));
      model.warnings().forEach(session::warn);
      return data;
    }
    RunSettings settings = session.settings().withDiagnostics(false);
    Answer after =
        model.whatIf(settings, changes.stream().map(Setting::of).toArray(Setting[]::new));
    session.answer(
        json, ResultJson.toData(after), () -> text.sideBySide(model.whatIf(settings), after));
    after.result().warnings().forEach(session::warn);
    return session.keep(after);
  }

  private static Data data(SpreadEffect effect) {
    return Data.EMPTY
        .with("output", effect.output())
        .with("input", effect.input())
        .with("sd", effect.now())
        .with("halved", effect.halved())
        .with("known", effect.known());
  }
}
