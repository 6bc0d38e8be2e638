package org.quadrille.api.study;

import java.util.List;
import java.util.Optional;
import org.quadrille.api.InvalidStudyException;
import org.quadrille.api.model.Model;

/**
 * A cheaper model with the same inputs and outputs as the study's own.
 *
 * @param cost what one of its runs counts in the budget, in runs of the study's model
 * @param type the id and the options of its provider, unless it is given as an object
 * @param model the object, which stays the caller's to close
 * @param executor where its runs are made. Without one, a program's go where the model's do, and
 *     all others are made on this machine
 */
public record Approximation(
    String name,
    double cost,
    Optional<Selection> type,
    Optional<Model> model,
    Optional<Selection> executor) {
  /** Checks the cost, and that there is one model. */
  public Approximation {
    if (!(cost > 0 && Double.isFinite(cost))) {
      throw new InvalidStudyException(
          List.of("approximations", name, "cost"),
          "`cost` of the approximation `"
              + name
              + "` must be above 0, not "
              + cost
              + "; it is the time of one of its runs over that of a run of the model, such as 0.02");
    }
    if (type.isPresent() == model.isPresent()) {
      throw new IllegalArgumentException("an approximation has either a type or a model");
    }
  }

  /** An approximation that a provider opens. */
  public static Approximation of(String name, double cost, Selection type) {
    return new Approximation(name, cost, Optional.of(type), Optional.empty(), Optional.empty());
  }

  /** An approximation that is given as an object. */
  public static Approximation of(String name, double cost, Model model) {
    return new Approximation(name, cost, Optional.empty(), Optional.of(model), Optional.empty());
  }

  /** The same with an executor of its own. */
  public Approximation withExecutor(Selection own) {
    return new Approximation(name, cost, type, model, Optional.of(own));
  }
}
