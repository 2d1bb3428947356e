package org.venotrace.sim.linux;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.venotrace.sim.linux.LinuxStack.Options.SACK_AND_TIMESTAMPS;
import static org.venotrace.sim.linux.SenderHabits.PLAIN;

import java.util.List;
import java.util.function.LongPredicate;
import org.junit.jupiter.api.Test;
import org.venotrace.sender.Sender;
import org.venotrace.sim.linux.Transfer.Send;

class SenderHabitsTest {
  private static Transfer transfer(Sender sender, SenderHabits habits, int segments) {
    return new Transfer(sender, SACK_AND_TIMESTAMPS, habits, Transfer.segments(segments));
  }

  private static double windowAfterMarks(SenderHabits habits, LongPredicate marks) {
    Transfer transfer = transfer(new Steady(), habits, 600).marking(marks);
    assertEquals(0, transfer.run().retransmissions());
    return transfer.window();
  }

  @Test
  void ecnHalvesOnceForAllMarksOfAWindow() {
    assertEquals(20, windowAfterMarks(PLAIN.withEcn(true), seq -> seq >= 100 && seq < 130));
  }

  @Test
  void ecnHalvesAgainForALaterWindow() {
    assertEquals(10, windowAfterMarks(PLAIN.withEcn(true), seq -> seq == 100 || seq == 300));
  }

  @Test
  void withoutEcnNothingIsMarked() {
    assertEquals(40, windowAfterMarks(PLAIN, seq -> true));
  }

  @Test
  void bbrPaysNoHeedToMarks() {
    assertEquals(
        transfer(Transfer.sender("bbr"), PLAIN, 2000).run(),
        transfer(Transfer.sender("bbr"), PLAIN.withEcn(true), 2000).marking(seq -> true).run());
  }

  /** Twice 40 segments in 100 ms is 800 a second: a burst of two every 2.5 ms. */
  @Test
  void fairQueuePacesAllButTheFirstTenSegments() {
    Transfer transfer = transfer(new Steady(), PLAIN.withFairQueue(true), 40);
    transfer.run();
    List<Send> sends = transfer.sends(send -> true);
    assertEquals(0, sends.get(9).millis());
    for (int seq = 10; seq < 40; seq++) {
      int burst = seq / 2 - 4;
      assertEquals(2.5 * burst, sends.get(seq).millis(), 0.01);
    }
  }

  @Test
  void theSendBufferBoundsWhatIsUnacknowledged() {
    Transfer transfer = transfer(new Steady(), PLAIN.withSendBuffer(15), 150);
    transfer.run();
    assertEquals(15, transfer.sends(send -> send.millis() < 100).size());
    assertEquals(30, transfer.sends(send -> send.millis() < 200).size());
  }
}
