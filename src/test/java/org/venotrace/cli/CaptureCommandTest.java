package org.venotrace.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.venotrace.Result;
import org.venotrace.Samples;
import org.venotrace.Venotrace;
import org.venotrace.capture.CaptureException;
import org.venotrace.capture.LiveCapture;

/** Records for real, on loopback, with a filter on a port of the test's own. */
@Timeout(60)
class CaptureCommandTest {
  private static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
  private static final int BYTES = 20_000;

  @TempDir Path folder;
  private ServerSocket server;
  private String device;

  @BeforeEach
  void listen() throws IOException {
    server = new ServerSocket(0, 1, LOOPBACK);
    device = NetworkInterface.getByInetAddress(LOOPBACK).getName();
  }

  @AfterEach
  void stopListening() throws IOException {
    server.close();
  }

  private void needsTheRightToCapture() {
    try {
      LiveCapture.open(device, LiveCapture.Mode.OWN, null).close();
    } catch (CaptureException e) {
      abort(e.getMessage());
    }
  }

  private Path file() {
    return folder.resolve("live.pcap");
  }

  private List<String> column(String name) throws IOException {
    return Run.column(folder.resolve("flows.csv"), name);
  }

  private String[] arguments(String... more) {
    String filter = "tcp port " + server.getLocalPort();
    Stream<Object> common =
        Stream.of(
            "capture",
            "-i",
            device,
            "--filter",
            filter,
            "-w",
            file(),
            "-o",
            folder,
            "--replay=none");
    return Stream.concat(common, Stream.of(more)).map(String::valueOf).toArray(String[]::new);
  }

  private static void transfer(ServerSocket to) throws IOException {
    try (Socket client = new Socket(LOOPBACK, to.getLocalPort());
        Socket accepted = to.accept()) {
      client.getOutputStream().write(new byte[BYTES]);
      accepted.getInputStream().skipNBytes(BYTES);
    }
  }

  /** Starts the command in a JVM of its own, after a line for the shell. */
  private Process start(String shell, String... arguments) throws IOException {
    ProcessBuilder command = Samples.java("-XX:-UsePerfData", Main.class.getName());
    command.command().addAll(0, List.of("sh", "-c", shell + "; exec \"$@\"", "sh"));
    command.command().addAll(List.of(arguments));
    return command.redirectErrorStream(true).start();
  }

  @ParameterizedTest
  @ValueSource(strings = {"TERM", "HUP"})
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsTheRecordingAndItsOnePortIsAnalyzed(String signal) throws Exception {
    needsTheRightToCapture();
    Signals.assumeDelivered(signal);
    Process process = start(":", arguments());
    try (BufferedReader output = process.inputReader(UTF_8);
        ServerSocket other = new ServerSocket(0, 1, LOOPBACK)) {
      assertTrue(output.lines().anyMatch(line -> line.startsWith("Recording on")));
      transfer(other);
      transfer(server);
      Signals.send(signal, process);
      String rest = String.join("\n", output.lines().toList());
      assertEquals(0, process.waitFor(), rest);
    } finally {
      process.destroyForcibly();
    }
    assertEquals(List.of("" + server.getLocalPort()), column("dst_port"));
    assertEquals(List.of("" + BYTES), column("unique_bytes"));
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aFileThatCannotGrowIsKeptAndNamed() throws Exception {
    needsTheRightToCapture();
    // In blocks of 512 bytes. It leaves room for the native library that JNA unpacks.
    Process process = start("ulimit -f 1000", arguments("--snap-length=30000"));
    String output;
    try (BufferedReader lines = process.inputReader(UTF_8)) {
      assertTrue(lines.lines().anyMatch(line -> line.startsWith("Recording on")));
      for (int i = 0; i < 40; i++) {
        transfer(server);
      }
      output = String.join("\n", lines.lines().toList());
    } finally {
      process.destroyForcibly();
    }
    assertTrue(output.contains(file() + " holds what came before"), output);
    Result kept = Venotrace.of(file()).analyze();
    assertTrue(Files.size(file()) > 512_000 - 2 * BYTES);
    assertTrue(kept.flowCount() >= 20, kept.answer());
    assertFalse(kept.warnings().toString().contains("live.pcap"), kept.warnings().toString());
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void allInterfacesAreRecordedWithEachPacketsOwn() throws Exception {
    needsTheRightToCapture();
    device = "any";
    CompletableFuture<Run> run =
        CompletableFuture.supplyAsync(() -> Run.of((Object[]) arguments("--count=25")));
    while (!run.isDone()) {
      transfer(server);
      Thread.sleep(20);
    }
    ByteBuffer header = ByteBuffer.wrap(Files.readAllBytes(file())).order(ByteOrder.LITTLE_ENDIAN);
    assertEquals(276, header.getInt(20));
    assertTrue(column("unique_bytes").contains("" + BYTES));
  }

  @Test
  void stopsAtACount() throws Exception {
    needsTheRightToCapture();
    CompletableFuture<Run> run =
        CompletableFuture.supplyAsync(() -> Run.of((Object[]) arguments("--count=25")));
    while (!run.isDone()) {
      transfer(server);
      Thread.sleep(20);
    }
    assertEquals(0, run.get().status(), run.get().err());
    assertTrue(run.get().err().contains("Saved 25 packets"), run.get().err());
    assertTrue(column("unique_bytes").contains("" + BYTES));
  }

  @Test
  void stopsAfterADurationOnASilentPort() throws IOException {
    needsTheRightToCapture();
    Run run = Run.of((Object[]) arguments("--duration-s=0.1"));
    assertEquals(0, run.status(), run.err());
    assertEquals(24, Files.size(file()));
  }

  @Test
  void listsTheInterfaces() {
    needsTheRightToCapture();
    assertTrue(Run.of("capture", "--list").out().contains(LOOPBACK.getHostAddress()));
  }

  @Test
  void aSlipInTheOptionsShowsBeforeAnythingIsRecorded() {
    needsTheRightToCapture();
    for (String slip : List.of("--wlan-key=short", "--snap-length=20", "--count=0")) {
      assertEquals(2, Run.of((Object[]) arguments(slip)).status(), slip);
    }
    assertEquals(2, Run.of("capture", "-i", device, "-w", file(), "--filter=tcp.port").status());
    Run run = Run.of("capture", "-i", "no-such-device", "-w", file());
    assertEquals(1, run.status());
    assertTrue(run.err().contains("capture --list"), run.err());
    assertFalse(Files.exists(file()));
  }

  @Test
  void withoutLibpcapItSaysHowToGetIt() throws Exception {
    Process process =
        Samples.java(
                "-Dorg.pcap4j.core.pcapLibName=absent", Main.class.getName(), "capture", "--list")
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertEquals(1, process.waitFor());
    assertTrue(output.contains("error: live capture needs libpcap, which did not load; install"));
    assertFalse(output.contains("\tat "), output);
  }
}
