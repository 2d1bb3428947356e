package org.venotrace.packet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;
import org.pcap4j.packet.EthernetPacket;
import org.pcap4j.packet.IllegalRawDataException;
import org.pcap4j.packet.TcpPacket;
import org.venotrace.Samples;
import org.venotrace.capture.CaptureFiles;
import org.venotrace.capture.Captures;
import org.venotrace.capture.Frame;

/** The time from a frame in memory to its TCP header, by our decoder and by pcap4j's. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(DecoderBenchmark.FRAMES)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 5, time = 1)
public class DecoderBenchmark {
  static final int FRAMES = 6000;

  private List<Frame> wired;
  private List<Frame> air;
  private Decoder decoder;
  private long time;

  @Setup
  public void load(Blackhole blackhole) throws IOException {
    wired = frames(Samples.MIXED);
    air = frames(Samples.AIR);
    decoder = new Decoder(ReadOptions.DEFAULT, null, blackhole::consume);
  }

  @Benchmark
  public void ethernet() {
    decode(wired);
  }

  @Benchmark
  public void radiotap() {
    decode(air);
  }

  @Benchmark
  public void pcap4jEthernet(Blackhole blackhole) throws IllegalRawDataException {
    for (Frame frame : wired) {
      blackhole.consume(
          EthernetPacket.newPacket(frame.data, 0, frame.captured).get(TcpPacket.class));
    }
  }

  private void decode(List<Frame> frames) {
    for (Frame frame : frames) {
      time += 2_000_000;
      decoder.decode(frame, time);
    }
  }

  private static List<Frame> frames(Path file) throws IOException {
    List<Frame> frames = new ArrayList<>();
    try (CaptureFiles files = new CaptureFiles(Captures.of(List.of(file)), null)) {
      while (frames.size() < FRAMES) {
        Frame read = files.next();
        Frame frame = new Frame();
        frame.data = Arrays.copyOfRange(read.data, read.offset, read.offset + read.captured);
        frame.captured = read.captured;
        frame.length = read.length;
        frame.linkType = read.linkType;
        frames.add(frame);
      }
    }
    return frames;
  }
}
