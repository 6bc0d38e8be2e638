package org.quadrille.cli.predict;

import aQute.bnd.annotation.Resolution;
import aQute.bnd.annotation.spi.ServiceProvider;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.osgi.service.component.annotations.Component;
import org.quadrille.api.RunSettings;
import org.quadrille.api.answer.Answer;
import org.quadrille.api.predict.FittedModel;
import org.quadrille.api.predict.SpreadEffect;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Warning;
import org.quadrille.api.study.Setting;
import org.quadrille.api.text.Names;
import org.quadrille.cli.Action;
import org.quadrille.cli.Session;
import org.quadrille.cli.Subcommand;
import org.quadrille.formats.json.Json;
import org.quadrille.formats.json.ResultJson;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The answer under other distributions, from the saved surrogate. */
@Component(service = Subcommand.class)
@ServiceProvider(value = Subcommand.class, resolution = Resolution.OPTIONAL)
public final class WhatIfCommand implements Subcommand {
  @Override
  public String name() {
    return "whatif";
  }

  @Override
  public String summary() {
    return "the answer under other distributions, with no further run";
  }

  @Override
  public Action newAction() {
    return new WhatIf();
  }

  @Command(
      footer =
          "%nWithout --set it shows what halving each input's spread, or knowing it exactly, would gain.")
  private static final class WhatIf implements Action {
    @Parameters(
        index = "0",
        paramLabel = "DIR",
        description = "The out folder of a run or an analysis.")
    private Path folder = Path.of("");

    @Option(
        names = "--set",
        arity = "1..*",
        paramLabel = "KEY=VALUE",
        order = 10,
        description = "A change, such as inputs.load.sd=2.")
    private List<String> changes = new ArrayList<>();

    @Option(
        names = "--json",
        order = 30,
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
                .with(
                    "spreads",
                    effects.stream()
                        .map(
                            effect ->
                                Data.EMPTY
                                    .with("output", effect.output())
                                    .with("input", effect.input())
                                    .with("sd", effect.now())
                                    .with("halved", effect.halved())
                                    .with("known", effect.known()))
                        .toList())
                .with("warnings", model.warnings().stream().map(Warning::toData).toList());
        if (json) {
          session.emit(Json.write(data));
        } else {
          session.print(text.spreads(new Names(model.study()), effects));
        }
        model.warnings().forEach(session::warn);
        return data;
      }
      RunSettings settings = session.settings().withDiagnostics(false);
      Answer after =
          model.whatIf(settings, changes.stream().map(Setting::of).toArray(Setting[]::new));
      if (json) {
        session.emit(Json.write(ResultJson.toData(after)));
      } else {
        session.print(text.sideBySide(model.whatIf(settings), after));
      }
      after.result().warnings().forEach(session::warn);
      return session.keep(after);
    }
  }
}
