package org.venotrace.packet;

import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.venotrace.capture.Octets.part;
import static org.venotrace.packet.Packets.fragment;
import static org.venotrace.packet.Packets.ipv4;
import static org.venotrace.packet.Packets.ipv6;
import static org.venotrace.packet.Packets.tcp;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.venotrace.capture.Frame;
import org.venotrace.capture.LinkType;
import org.venotrace.capture.Octets;
import org.venotrace.packet.Recording.Entry;
import org.venotrace.packet.wlan.Scenes;
import org.venotrace.packet.wlan.key.WlanKey;

/**
 * No frame makes the decoder throw or hang, and none is skipped without being counted. Each frame
 * has an array of its own size, so that a read past its end throws.
 */
class DecoderMutationTest {
  private static final Duration PATIENCE = Duration.ofSeconds(60);
  private static final List<Entry> FRAMES = frames();

  private final Frame frame = new Frame();
  private long segments;
  private final Decoder decoder =
      new Decoder(
          new ReadOptions(
              List.of(
                  WlanKey.parse(Scenes.PMK),
                  WlanKey.parse(Scenes.LINUX_PMK),
                  WlanKey.parse("tk:" + "ab".repeat(16))),
              null,
              null),
          null,
          this::check);

  private static List<Entry> frames() {
    List<Entry> frames = new ArrayList<>(Wrapping.recording().entries());
    Scenes.all().forEach(scene -> frames.addAll(scene.entries()));
    String sack = "0101 080a 00000007 00000008 0101 0512 00000001 00000002 00000003 00000004";
    Recording more =
        new Recording(LinkType.RAW)
            .add(ipv4(6, tcp(1, Segment.SYN, "0204 05b4 0402 080a 0000000700000000 01 0303 07", 0)))
            .add(ipv4(6, tcp(1, Segment.ACK, sack, 0)))
            .add(fragment(6, 0x2000, part(tcp(1), 0, 16)), fragment(6, 2, part(tcp(1), 16, 120)))
            .add(ipv6(44, "0600 0001 00000009", part(tcp(1), 0, 64)))
            .add(ipv6(44, "0600 0040 00000009", part(tcp(1), 64, 120)));
    frames.addAll(more.entries());
    return frames;
  }

  private void check(Segment segment) {
    segments++;
    assertTrue(segment.payload >= 0 && segment.payload <= 1 << 20);
    assertTrue(segment.sackBlocks >= 0 && segment.sackBlocks <= 4);
  }

  private void decode(Entry entry, byte[] bytes, int captured, int length) {
    frame.linkType = entry.linkType();
    frame.data = Arrays.copyOf(bytes, captured);
    frame.captured = captured;
    frame.length = length;
    long before = accounted();
    decoder.decode(frame, 100_000 * ++frame.number);
    assertTrue(accounted() > before);
  }

  private long accounted() {
    long total = segments;
    for (Count count : Count.values()) {
      total += count == Count.WLAN_FRAMES ? 0 : decoder.counts().get(count);
    }
    return total;
  }

  @Test
  void survivesEveryFrameCutOrEndedAtEveryByte() {
    for (Entry entry : FRAMES) {
      for (int size = 0; size <= entry.bytes().length; size++) {
        decode(entry, entry.bytes(), size, size);
        decode(entry, entry.bytes(), size, entry.bytes().length);
      }
    }
  }

  @Property(tries = 40, seed = "1", shrinking = ShrinkingMode.OFF)
  void survivesMutatedFrames(@ForAll long seed) {
    assertTimeoutPreemptively(PATIENCE, () -> decodeMutations(new Random(seed)));
  }

  /** Half of the frames stay sound, so that keys are found and fragments join. */
  private void decodeMutations(Random random) {
    for (int round = 0; round < 50; round++) {
      for (Entry entry : FRAMES) {
        byte[] bytes = random.nextBoolean() ? entry.bytes() : Octets.mutated(entry.bytes(), random);
        int captured = random.nextInt(8) > 0 ? bytes.length : random.nextInt(bytes.length + 1);
        int length =
            random.nextInt(30) > 0 ? bytes.length : Integer.MAX_VALUE >> random.nextInt(20);
        decode(entry, bytes, captured, length);
      }
    }
    decoder.finish(new ArrayList<>());
  }
}
