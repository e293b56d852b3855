package io.slipcover.sitemesh;

import java.util.List;

/** A line of one of the user's files, and the list that findings about it go to. */
record Place(String file, int line, List<Finding> findings) {
  void refuse(String message) {
    findings.add(new Finding(file, line, message, true));
  }

  void warn(String message) {
    findings.add(new Finding(file, line, message, false));
  }

  Place at(int otherLine) {
    return new Place(file, otherLine, findings);
  }
}
