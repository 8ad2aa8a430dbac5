package org.dispatchlab.grid.internal;

/** A fault that knows its bus, branch or generator, so that a reader can add the line. */
public final class BadElement extends IllegalArgumentException {
  private static final long serialVersionUID = 1;
  private final transient Object element;

  public BadElement(Object element, String message) {
    super(message);
    this.element = element;
  }

  public Object element() {
    return element;
  }
}
