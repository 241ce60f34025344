package io.qqn.engine;

import java.nio.DoubleBuffer;
import org.jspecify.annotations.Nullable;

/** The slots as callers see them. Callers get views of their own, so moving one does no harm. */
public final class Vectors {
  /** Below this size a loop beats the set-up of a bulk copy. */
  private static final int BULK_SIZE = 48;

  public final Slots slots;
  private final @Nullable DoubleBuffer[] views = new DoubleBuffer[4];

  public Vectors(Slots slots) {
    this.slots = slots;
  }

  public DoubleBuffer pointView(int slot) {
    DoubleBuffer view = views[slot];
    if (view == null) {
      view = slots.point(slot).asReadOnlyBuffer();
      views[slot] = view;
    }
    return view.clear();
  }

  public DoubleBuffer gradientView(int slot) {
    DoubleBuffer view = views[2 + slot];
    if (view == null) {
      view = slots.gradient(slot).duplicate();
      views[2 + slot] = view;
    }
    return view.clear();
  }

  public static void copy(DoubleBuffer from, double[] to) {
    if (to.length >= BULK_SIZE) {
      from.get(0, to);
      return;
    }
    for (int i = 0; i < to.length; i++) {
      to[i] = from.get(i);
    }
  }

  public static void copy(double[] from, DoubleBuffer to) {
    if (from.length >= BULK_SIZE) {
      to.put(0, from);
      return;
    }
    for (int i = 0; i < from.length; i++) {
      to.put(i, from[i]);
    }
  }

  public static double[] toArray(DoubleBuffer from) {
    double[] array = new double[from.capacity()];
    copy(from, array);
    return array;
  }
}
