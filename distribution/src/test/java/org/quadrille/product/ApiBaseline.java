package org.quadrille.product;

import aQute.bnd.differ.Baseline;
import aQute.bnd.differ.DiffPluginImpl;
import aQute.bnd.osgi.Jar;
import aQute.bnd.osgi.Processor;
import aQute.bnd.service.diff.Delta;
import aQute.bnd.service.diff.Diff;
import aQute.bnd.service.diff.Tree;
import aQute.bnd.service.diff.Type;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Baselining by bnd, against the text of its own tree of a released API in place of the released
 * jar. Each line is an element: its depth in spaces, what its coming and its going mean for a
 * version, its type and its name.
 */
record ApiBaseline(List<String> lines) {
  static ApiBaseline of(Jar bundle) throws Exception {
    List<String> lines = new ArrayList<>();
    write(api(bundle).serialize(), "", lines);
    return new ApiBaseline(lines);
  }

  /** Each package that breaks with this baseline, or that has grown without a new version. */
  List<String> violationsIn(Jar bundle) throws Exception {
    Tree released = new DiffPluginImpl().deserialize(read(new ArrayDeque<>(lines)));
    try (Jar standIn = new Jar("released");
        Processor reporter = new Processor()) {
      standIn.setManifest(manifest(bundle, released));
      DiffPluginImpl differ =
          new DiffPluginImpl() {
            @Override
            public Tree tree(Jar jar) throws Exception {
              Tree.Data root = new Tree.Data();
              root.type = Type.BUNDLE;
              root.name = "bundle";
              root.add = Delta.CHANGED;
              root.rem = Delta.CHANGED;
              root.children = new Tree.Data[] {(jar == standIn ? released : api(jar)).serialize()};
              return deserialize(root);
            }
          };
      return new Baseline(reporter, differ)
          .baseline(bundle, standIn, null).stream()
              .filter(info -> info.mismatch || breaks(info.packageDiff))
              .map(ApiBaseline::describe)
              .sorted()
              .toList();
    }
  }

  private static boolean breaks(Diff diff) {
    return diff.getDelta() == Delta.MAJOR || diff.getDelta() == Delta.REMOVED;
  }

  private static String describe(Baseline.Info info) {
    String verdict =
        breaks(info.packageDiff) ? " breaks its users" : " needs version " + info.suggestedVersion;
    return changes(info.packageDiff, "")
        .collect(Collectors.joining("\n  ", info.packageName + verdict + "\n  ", ""));
  }

  private static Stream<String> changes(Diff diff, String parents) {
    return switch (diff.getDelta()) {
      case ADDED, REMOVED -> Stream.of(diff.getDelta() + parents + " " + diff.getName());
      case UNCHANGED, IGNORED -> Stream.empty();
      default -> {
        String path = diff.getType() == Type.PACKAGE ? "" : parents + " " + diff.getName();
        yield diff.getChildren().stream().flatMap(child -> changes(child, path));
      }
    };
  }

  private static Tree api(Jar bundle) throws Exception {
    return new DiffPluginImpl().tree(bundle).get("<api>");
  }

  private static Manifest manifest(Jar bundle, Tree released) throws Exception {
    Manifest manifest = new Manifest(bundle.getManifest());
    String exports =
        Stream.of(released.getChildren())
            .filter(child -> child.getType() == Type.PACKAGE)
            .map(exported -> exported.getName() + ";version=" + version(exported))
            .collect(Collectors.joining(","));
    manifest.getMainAttributes().putValue("Export-Package", exports);
    return manifest;
  }

  private static String version(Tree exported) {
    return Stream.of(exported.getChildren())
        .filter(child -> child.getType() == Type.VERSION)
        .findFirst()
        .orElseThrow()
        .getName();
  }

  private static void write(Tree.Data element, String indent, List<String> lines) {
    lines.add(indent + element.add + " " + element.rem + " " + element.type + " " + element.name);
    for (Tree.Data child : element.children == null ? new Tree.Data[0] : element.children) {
      write(child, indent + " ", lines);
    }
  }

  private static Tree.Data read(Deque<String> lines) {
    String line = lines.removeFirst();
    String[] words = line.stripLeading().split(" ", 4);
    Tree.Data element = new Tree.Data();
    element.add = Delta.valueOf(words[0]);
    element.rem = Delta.valueOf(words[1]);
    element.type = Type.valueOf(words[2]);
    element.name = words[3];
    String deeper = " ".repeat(line.indexOf(words[0]) + 1);
    List<Tree.Data> children = new ArrayList<>();
    while (!lines.isEmpty() && lines.getFirst().startsWith(deeper)) {
      children.add(read(lines));
    }
    element.children = children.toArray(Tree.Data[]::new);
    return element;
  }
}
