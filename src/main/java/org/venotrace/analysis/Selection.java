package org.venotrace.analysis;

import java.util.List;
import java.util.Set;
import org.venotrace.flow.Endpoint;
import org.venotrace.flow.Event;
import org.venotrace.flow.Flow;

/**
 * The flows to report: those that match each list that is not empty. Flows are numbered before they
 * are selected, so a number means the same flow under any selection.
 *
 * @param hosts either end must be in one of these
 * @param ports either end must use one of these
 */
public record Selection(List<Subnet> hosts, Set<Integer> ports, Set<Long> flows) {
  public static final Selection ALL = new Selection(List.of(), Set.of(), Set.of());

  private static final int HIGHEST_PORT = 65_535;

  public Selection {
    hosts = List.copyOf(hosts);
    ports = Set.copyOf(ports);
    flows = Set.copyOf(flows);
    for (int port : ports) {
      if (port < 0 || port > HIGHEST_PORT) {
        throw new IllegalArgumentException("--port must be from 0 to 65535, not " + port);
      }
    }
    for (long flow : flows) {
      if (flow < 1) {
        throw new IllegalArgumentException("--flow takes a flow's number, from 1, not " + flow);
      }
    }
  }

  boolean takes(Flow flow) {
    return takes(flow.number(), flow.source(), flow.destination());
  }

  /** What befell no connection in particular may bear on any. */
  boolean takes(Event event) {
    Endpoint source = event.source();
    Endpoint destination = event.destination();
    return source == null || destination == null || takes(event.flow(), source, destination);
  }

  private boolean takes(long flow, Endpoint source, Endpoint destination) {
    return (flows.isEmpty() || flows.contains(flow))
        && (ports.isEmpty() || ports.contains(source.port()) || ports.contains(destination.port()))
        && (hosts.isEmpty() || isHost(source) || isHost(destination));
  }

  private boolean isHost(Endpoint end) {
    for (Subnet host : hosts) {
      if (host.contains(end)) {
        return true;
      }
    }
    return false;
  }
}
