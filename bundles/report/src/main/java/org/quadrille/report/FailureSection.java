package org.quadrille.report;

import java.util.List;
import org.quadrille.api.result.Data;
import org.quadrille.api.result.Estimate;
import org.quadrille.api.text.Digits;
import org.quadrille.api.text.Names;
import org.quadrille.report.text.ShownFailure;

/** What drives a failure, and the pictures of the method that found its probability. */
final class FailureSection {
  private static final int MOST_WAYS = 8;

  private FailureSection() {}

  static void add(Html html, ShownFailure failure) {
    FigureBudget room = FigureBudget.amongSections(1);
    Names names = new Names(failure.answer().study());
    List<String> inputs = failure.inputs();
    html.element("h2", "Failure");
    if (!inputs.isEmpty()) {
      List<Data> rows =
          inputs.stream()
              .filter(input -> inputs.size() > 1 && !Double.isNaN(failure.importance(input)))
              .limit(room.bars())
              .map(
                  input ->
                      IndexFigures.row(
                          names.brief(input),
                          share -> Digits.roughPercent(share.value()),
                          Estimate.withoutInterval(failure.importance(input))))
              .toList();
      new IndexFigures(html, room, names)
          .bars(
              "Which inputs drive the failure",
              "Each input's share in moving the system towards its limit. It need not be its share of the variance."
                  + IndexFigures.part(rows.size(), inputs.size(), "largest"),
              rows,
              List.of(),
              "importance");
      List<String> listed = inputs.subList(0, Math.min(room.rows(), inputs.size()));
      html.element("h3", "How it fails")
          .element(
              "p class=\"quiet\"",
              (failure.finding().value().designPoints().size() > 1
                      ? "The most likely point of each region of failure, or design point, with that region's share of the probability."
                      : "The most likely point at which the system fails, or design point.")
                  + IndexFigures.part(listed.size(), inputs.size(), "most important inputs"))
          .numbers(failure.table(listed, MOST_WAYS));
    }
    failure.figures().forEach(new ProviderFigures(html, room, names)::add);
    html.element("p class=\"quiet\"", failure.method());
  }
}
