package placebench.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class DeliveriesTest {
  @Test
  void aSocketCountsWhatLeftItOnceAndNotWhatWaits() {
    assertEquals(
        new Deliveries.Bytes(0, 120_000),
        Deliveries.parse(
            "UNCONN 0      1922000 10.0.0.2:9866 10.0.0.3:44666 rto:204 bytes_sent:128000"
                + " bytes_retrans:8000 bytes_acked:70000 notsent:1872000"));
    assertEquals(
        new Deliveries.Bytes(9, 0),
        Deliveries.parse(
            "ESTAB 0 0 [::ffff:10.0.0.2]:9866 [::ffff:10.0.0.2]:40000 cubic bytes_sent:9 bytes_acked:9"));
    assertEquals(
        Deliveries.Bytes.NONE, Deliveries.parse("UNCONN 0 0 10.0.0.2:9866 0.0.0.0:* rto:1000"));
  }
}
