package org.quadrille.formats.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.provider.Descriptor;
import org.quadrille.api.study.Distribution;
import org.quadrille.formats.table.MeasuredTable;
import org.quadrille.formats.text.Wording;

/**
 * The distributions that a study can name beyond the API's own, and the fitting of measurements.
 */
public interface DistributionSource {
  /** Only the API's own distributions, with stated parameters. */
  DistributionSource NONE =
      new DistributionSource() {
        @Override
        public List<String> families() {
          return List.of();
        }

        @Override
        public Distribution create(
            String family, Map<String, Object> parameters, List<String> key) {
          throw new InvalidStudyException(
              key, "no distribution " + Wording.quoted(family) + " is installed");
        }

        @Override
        public List<MeasuredInput> fit(MeasuredTable table, Request request) {
          throw new InvalidStudyException("nothing is installed that fits measurements");
        }
      };

  /** The ids of the installed questions, each of which names a table. */
  default List<String> questions() {
    return List.of();
  }

  /** The keys of one of those tables. */
  default Descriptor question(String id) {
    throw new InvalidStudyException("no question " + Wording.quoted(id) + " is installed");
  }

  /** The ids of the installed families. */
  List<String> families();

  /** One family's distribution, whose parameters stand at a key of the study. */
  Distribution create(String family, Map<String, Object> parameters, List<String> key);

  /** An input for each of the table's columns. */
  List<MeasuredInput> fit(MeasuredTable table, Request request);

  /**
   * What a user says about measurements.
   *
   * @param missing the cells that mark a gap, if they were listed
   * @param chosenBy the columns by which the rows were chosen
   * @param joint the name of their group, if the columns are drawn together
   */
  record Request(
      Optional<String> family,
      Optional<List<String>> missing,
      List<String> chosenBy,
      Optional<String> joint) {}
}
