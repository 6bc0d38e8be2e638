package org.quadrille.models.umbridge;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Works out since when a server has been working on a request. The reference servers have one
 * worker, queue all other requests, and go on with one that its client has given up. A run's
 * timeout must not count that wait, and the protocol does not tell of it; but a reply that
 * overtakes older requests shows that there are further workers.
 *
 * <p>Times are in nanoseconds.
 */
final class Backlog {
  /** A request that is this much older has surely reached the server first. */
  private static final long HEAD_START = TimeUnit.MILLISECONDS.toNanos(250);

  private static final long LEAST_PATIENCE = TimeUnit.MINUTES.toNanos(1);

  /** How a request stands. */
  enum Verdict {
    IN_TIME,
    TIMED_OUT,
    /** The server has been silent for so long that a wait in its queue is no excuse. */
    GIVEN_UP
  }

  /** One request. */
  static final class Ticket {
    private final long sent;
    private final int ahead;

    /** When those ahead of it were answered, in order. */
    private final List<Long> advances = new ArrayList<>();

    private Ticket(long sent, int ahead) {
      this.sent = sent;
      this.ahead = ahead;
    }
  }

  private final long timeout;
  private final List<Ticket> open = new ArrayList<>();
  private int workers = 1;
  private long lastNews;

  Backlog(Duration timeout) {
    this.timeout = timeout.toNanos();
  }

  synchronized Ticket sent(long now) {
    if (open.isEmpty()) {
      lastNews = now;
    }
    Ticket ticket = new Ticket(now, open.size());
    open.add(ticket);
    return ticket;
  }

  /**
   * Notes the end of a request, timed out or not.
   *
   * @param worked whether the server ran the model for it, and did not just refuse or drop it
   */
  synchronized void ended(Ticket ticket, boolean worked, long now) {
    int place = open.indexOf(ticket);
    if (worked) {
      long overtaken =
          open.subList(0, place).stream()
              .filter(older -> ticket.sent - older.sent > HEAD_START)
              .count();
      workers = Math.max(workers, 1 + (int) overtaken);
    }
    open.remove(place);
    open.subList(place, open.size()).forEach(later -> later.advances.add(now));
    lastNews = now;
  }

  /** Whether a request was sent so lately that another might overtake it on the way. */
  synchronized boolean isSending(long now, long gap) {
    return open.size() >= workers && now - open.get(open.size() - 1).sent < gap;
  }

  synchronized Verdict judge(Ticket ticket, long now) {
    int waitsFor = ticket.ahead - workers + 1;
    if (waitsFor <= ticket.advances.size()) {
      long started = waitsFor <= 0 ? ticket.sent : ticket.advances.get(waitsFor - 1);
      return now - started > timeout ? Verdict.TIMED_OUT : Verdict.IN_TIME;
    }
    boolean silent = (now - lastNews) / 10 > timeout && now - lastNews > LEAST_PATIENCE;
    return silent && now - ticket.sent > timeout ? Verdict.GIVEN_UP : Verdict.IN_TIME;
  }
}
