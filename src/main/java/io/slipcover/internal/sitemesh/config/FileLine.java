package io.slipcover.internal.sitemesh.config;

import java.util.List;

/** A line of one of the user's files, and the list that findings about it go to. */
public record FileLine(String file, int line, List<Finding> findings) {
  public void refuse(String message) {
    findings.add(new Finding(file, line, message, true));
  }

  public void warn(String message) {
    findings.add(new Finding(file, line, message, false));
  }

  public FileLine at(int otherLine) {
    return new FileLine(file, otherLine, findings);
  }
}
