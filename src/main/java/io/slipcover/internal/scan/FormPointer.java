package io.slipcover.internal.scan;

import static io.slipcover.internal.html.OpenElements.NONE;

import io.slipcover.internal.html.Hazard;
import io.slipcover.internal.html.OpenElements;
import io.slipcover.internal.html.Tag;

/**
 * HTML's form element pointer: the last form whose end tag has not come. It owns the controls that
 * follow, even once it is closed, so the browser's must be cleared before a hole's parent ends.
 */
final class FormPointer {
  private enum State {
    CLEAR,
    SET,
    /** Set in the page, but the form's end tag has been written. */
    WITHHELD
  }

  private final OutlineBuilder out;
  private final OpenElements open;
  private State state = State.CLEAR;

  /** The innermost exposed element when it was set. */
  private int setWithin = NONE;

  FormPointer(OutlineBuilder out, OpenElements open) {
    this.out = out;
    this.open = open;
  }

  /** Whether the page's parser ignores a form's start tag. */
  boolean isSet() {
    return state != State.CLEAR;
  }

  /** Called once a form has been opened. */
  void set() {
    state = State.SET;
    setWithin = open.innermostExposed();
  }

  /** Called for a form's end tag. Returns whether the browser's pointer is set too. */
  boolean clear() {
    boolean wasSet = state == State.SET;
    if (wasSet && setWithin != open.innermostExposed() && open.innermost(Tag.FORM) == NONE) {
      throw new Unsure("a form that ends within an exposed element");
    }
    state = State.CLEAR;
    return wasSet;
  }

  /** Called before the innermost element is closed in writing, be that the body. */
  void leave() {
    if (state == State.SET && open.current() == Tag.FORM) {
      state = State.WITHHELD;
    } else if (state == State.SET && setWithin == open.depth() - 1) {
      out.insert("</form>");
      state = State.WITHHELD;
    }
  }

  /** Gives up if a control here might not have its form in the result. */
  void checkControl() {
    int exposed = open.innermostExposed();
    boolean formIsOutside =
        (state == State.SET && setWithin != exposed)
            || (exposed != NONE && (open.met(exposed - 1) & Hazard.FORM) != 0);
    if (state == State.WITHHELD || (formIsOutside && !out.noteControl())) {
      throw new Unsure("a control that could move out of its form");
    }
  }
}
