package org.quadrille.cli;

import java.util.AbstractList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.quadrille.formats.text.Wording;

/** A table that a command printed, as the console keeps it. Each row has its cells by name. */
public final class Rows extends AbstractList<Map<String, Object>> {
  private final List<String> names;
  private final List<List<Object>> cells;

  Rows(List<String> names, List<List<Object>> cells) {
    this.names = names;
    this.cells = cells;
  }

  /** The columns' names. */
  public List<String> names() {
    return names;
  }

  /** The cells of one column. */
  public List<Object> column(String name) {
    int at = names.indexOf(name);
    if (at < 0) {
      throw new IllegalArgumentException("no column `" + name + "` among " + Wording.list(names));
    }
    return cells.stream().map(row -> row.get(at)).toList();
  }

  @Override
  public Map<String, Object> get(int index) {
    List<Object> row = cells.get(Objects.checkIndex(index, size()));
    Map<String, Object> byName = new LinkedHashMap<>();
    for (int at = 0; at < names.size(); at++) {
      byName.put(names.get(at), row.get(at));
    }
    return Collections.unmodifiableMap(byName);
  }

  @Override
  public int size() {
    return cells.size();
  }
}
