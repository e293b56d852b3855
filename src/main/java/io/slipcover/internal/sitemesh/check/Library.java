package io.slipcover.internal.sitemesh.check;

import io.slipcover.internal.Printable;
import io.slipcover.internal.sitemesh.config.FileLine;
import io.slipcover.internal.sitemesh.config.WebXml;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;

/** What one jar holds that matters to a move from SiteMesh. */
final class Library {
  /** No real class or JSP is as large, and what is would only fill the heap. */
  private static final int MAX_ENTRY = 16 << 20;

  private static final int MAX_NESTING = 3;
  private static final Pattern JSP = Pattern.compile("\\.(jsp[fx]?|tagx?)$");

  final FileLine place;

  /** The superclass of each class, but for SiteMesh's and Slipcover's. */
  final Map<String, String> parents = new HashMap<>();

  /** Those of the classes that may use either, or register a filter. */
  final Map<String, ClassNames> users = new TreeMap<>();

  final List<WebXml> fragments = new ArrayList<>();

  /** The classes that are SiteMesh's own. */
  private final List<String> theirs = new ArrayList<>();

  private boolean damaged;

  private Library(FileLine place) {
    this.place = place;
  }

  /** Reads a jar, and the jars inside it. */
  static List<Library> read(FileLine place, byte[] jar) {
    List<Library> found = new ArrayList<>();
    new Library(place).read(new ByteArrayInputStream(jar), 1, found);
    return found;
  }

  boolean isBootStarter() {
    return theirs.stream().anyMatch(name -> name.startsWith("org.sitemesh.autoconfigure."));
  }

  private void read(InputStream jar, int depth, List<Library> found) {
    found.add(this);
    // Not closed, as that would close the jar around this one.
    ZipInputStream zip = new ZipInputStream(jar, StandardCharsets.ISO_8859_1);
    try {
      ZipEntry entry = zip.getNextEntry();
      damaged = entry == null;
      for (; entry != null; entry = zip.getNextEntry()) {
        String name = entry.getName();
        FileLine inside =
            new FileLine(place.file() + "!/" + Printable.of(name), 0, place.findings());
        if (name.endsWith(".class")) {
          take(zip.readNBytes(MAX_ENTRY));
        } else if (name.endsWith(".jar") && depth < MAX_NESTING) {
          new Library(inside).read(zip, depth + 1, found);
        } else if (name.endsWith(".jar")) {
          damaged = true;
        } else if (name.equals("META-INF/web-fragment.xml")) {
          // Whether the container can parse it is not our question.
          fragments.add(new WebXml(inside.file(), zip.readNBytes(MAX_ENTRY), new ArrayList<>()));
        } else if (JSP.matcher(name).find()) {
          MigrationCheck.ofText(zip.readNBytes(MAX_ENTRY), null, inside);
        }
      }
    } catch (IOException | IllegalArgumentException notAJar) {
      damaged = true;
    }
    if (!theirs.isEmpty() && parents.size() > theirs.size()) {
      place.warn("This jar has classes of SiteMesh among its own. Build it without them.");
    } else if (!theirs.isEmpty()
        || (parents.isEmpty() && MigrationCheck.isNamedForSiteMesh(place.file()))) {
      place.warn(MigrationCheck.REMOVE_JAR);
    } else if (damaged) {
      place.warn("Not all of this jar could be read, so it may use SiteMesh unnoticed.");
    }
  }

  private void take(byte[] file) {
    try {
      ClassNames type = ClassNames.ofClass(file);
      if (Advice.isSiteMeshs(type.name())) {
        theirs.add(type.name());
      } else if (!type.name().startsWith("io.slipcover.")) {
        parents.put(type.name(), type.parent());
        if (type.mayConcernUs()) {
          users.put(type.name(), type);
        }
      }
    } catch (IOException notAClass) {
      damaged = true;
    }
  }
}
