package org.venotrace.report.text;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class UnitsTest {
  @Test
  void roundsAtTheEdgesOfEachUnit() {
    assertEquals("999 bit/s", Units.rate(999.4));
    assertEquals("1.00 kbit/s", Units.rate(999.5));
    assertEquals("10.0 Mbit/s", Units.rate(9_996_000));
    assertEquals("12 B", Units.bytes(12));
    assertEquals("6.00 MB", Units.bytes(6e6));
    assertEquals("999 ms", Units.duration(0.9994));
    assertEquals("1.00 s", Units.duration(0.9996));
    assertEquals("10%", Units.percent(0.0996));
    assertEquals("0.46%", Units.percent(0.00457));
    assertEquals("0%", Units.change(-0.004));
    assertEquals("+117%", Units.change(1.17));
    assertEquals("-123,456", Units.count(-123_456));
    assertEquals("1,000,000", Units.count(1_000_000));
    assertEquals("-", Units.rate(Double.NaN));
    assertEquals("100000000000000000000.0", Units.fixed(1e20, 1));
  }

  @Property(seed = "1", tries = 300)
  void writesDecimalsAsBigDecimalDoes(@ForAll int digits, @ForAll @IntRange(max = 9) int decimals) {
    BigDecimal exact = BigDecimal.valueOf(digits, decimals);
    assertEquals(exact.toPlainString(), Units.fixed(exact.doubleValue(), decimals));
  }
}
