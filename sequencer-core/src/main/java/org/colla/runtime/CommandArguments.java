package org.colla.runtime;

import java.util.List;
import org.colla.value.Fault;
import org.colla.value.Value;

/** The arguments of a message from outside. Each refusal says what was wanted. */
record CommandArguments(List<Value> values) {
  int size() {
    return values.size();
  }

  Value get(int index) {
    return values.get(index);
  }

  List<Value> from(int index) {
    return values.subList(index, values.size());
  }

  Value only(String wanted) {
    expect(1, 1, wanted);
    return get(0);
  }

  void expect(int least, int most, String wanted) {
    if (size() < least || size() > most) {
      throw new Fault("takes " + wanted + ", but got " + Signature.count(size()));
    }
  }
}
