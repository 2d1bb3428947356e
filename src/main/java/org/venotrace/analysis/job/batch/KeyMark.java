package org.venotrace.analysis.job.batch;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/**
 * Shows that a batch's keys have changed, without giving them away: two bytes, which cost as much
 * to test a guess against as a captured handshake does.
 */
public final class KeyMark {
  private static final int ITERATIONS = 4096;
  private static final int BITS = 16;

  private KeyMark() {}

  public static String of(List<String> keys) {
    if (keys.isEmpty()) {
      return "";
    }
    PBEKeySpec secret =
        new PBEKeySpec(keys.toString().toCharArray(), new byte[1], ITERATIONS, BITS);
    try {
      SecretKeyFactory factory = SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256");
      return HexFormat.of().formatHex(factory.generateSecret(secret).getEncoded());
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("this Java lacks PBKDF2", e);
    }
  }
}
