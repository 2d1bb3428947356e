package org.venotrace.analysis;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.flow.Endpoint;

class SubnetTest {
  private static final Endpoint IPV4 = new Endpoint(0, 0xffff_c000_0281L, 80);
  private static final Endpoint IPV6 = new Endpoint(0x2001_0db8_0000_0001L, 0x10, 80);

  @ParameterizedTest
  @CsvSource({
    "192.0.2.129, true, false",
    "192.0.2.128, false, false",
    "192.0.2.128/25, true, false",
    "192.0.2.0/25, false, false",
    "0.0.0.0/0, true, false",
    "2001:DB8:0:1::10, false, true",
    "[2001:db8:0:1::10], false, true",
    "2001:db8::/63, false, true",
    "2001:db8::/64, false, false",
    "2001:db8:0:1::/123, false, true",
    "2001:db8:0:1::/124, false, false"
  })
  void holdsTheAddressesUnderItsPrefix(String text, boolean holdsIpv4, boolean holdsIpv6) {
    assertEquals(holdsIpv4, Subnet.parse(text).contains(IPV4));
    assertEquals(holdsIpv6, Subnet.parse(text).contains(IPV6));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "localhost", "1.2.3", "1.2.3.256", "1.2.3.4/33", "1.2.3.4:80", "::/x"})
  void refusesWhatIsNoAddress(String text) {
    assertThrows(IllegalArgumentException.class, () -> Subnet.parse(text));
  }
}
