/* The air between mac80211_hwsim's radios, on 2.4 GHz channel 6. Runs until SIGTERM.
 *
 * Radios contend with DCF backoff and can collide. The winner sends one frame or one A-MPDU. Each frame
 * walks the rate chain that minstrel gave it, and its status goes back to the kernel. With capture=1:
 *   air.pcap    what a monitor beside the access point hears
 *   frames.csv  the fate of every frame of the measured flow (open networks only)
 *   events.csv  when the station dozes, wakes, leaves and has joined
 */
#include <poll.h>
#include <signal.h>
#include <sys/prctl.h>

#include "channel.h"
#include "clock.h"
#include "hwsim.h"

/* The first byte of an 802.11 frame, and flags in its second. */
enum {
  JOINED = 0x10,
  REJOINED = 0x30,
  BEACON = 0x80,
  AUTH = 0xb0,
  DEAUTH = 0xc0,
  BLOCK_ACK_REQUEST = 0x84,
  QOS_DATA = 0x88
};
enum { RETRY = 8, DOZING = 16, PROTECTED = 64 };
enum { HOME_MHZ = 2437, STAGES = 4, HELD = 200, WINDOW = 64 };
static const double SLOT = 9e-6, SIFS = 10e-6, AIFS = 37e-6, LONGEST_AGGREGATE = 4e-3;

typedef struct {
  int8_t index;
  uint8_t count;
} Stage;
typedef struct {
  uint64_t cookie;
  uint32_t flags;
  Stage chain[STAGES], used[STAGES];
  struct __attribute__((packed)) {
    int8_t index;
    uint16_t flags;
  } style[STAGES];
  int length, stage, attempts, arrived;
  double queued;
  uint8_t bytes[];
} Frame;
typedef struct {
  Frame *held[HELD], *sending[WINDOW];
  int heldCount, sendingCount, backoff, failures, dozing;
  uint8_t received[4096]; /* by sequence number, for BlockAck bitmaps */
  double start, end;
} Radio;

static Radio radios[RADIOS];
static int retryLimit, snap;
static double miss;
static FILE *air, *frames, *events;
static volatile sig_atomic_t stopping;

/* ---- Frames ---- */

static int target(const Frame *f) { return f->bytes[4] & 1 ? -1 : f->bytes[8] % RADIOS; }

static int sequence(const Frame *f) { return f->bytes[22] >> 4 | f->bytes[23] << 4; }

static int isData(const Frame *f) { return (f->bytes[0] & 12) == 8; }

static int mayAggregate(const Frame *f) { return f->bytes[0] == QOS_DATA && f->style[0].flags & MAY_AGGREGATE; }

static Rate rateOf(const Frame *f) {
  int flags = f->style[f->stage].flags;
  return (Rate){!!(flags & RATE_HT), fmax(0, f->chain[f->stage].index), !!(flags & SHORT_GUARD)};
}

static Rate replyRate(Rate r) { return (Rate){0, mbps(r) >= 24 ? 8 : mbps(r) >= 12 ? 6 : 4, 0}; }

static void event(const char *what) {
  if (events) fprintf(events, "%.6f,%s\n", origin + now(), what);
}

static void monitor(double t, int from, Rate r, int aggregate, const uint8_t *bytes, int length) {
  if (!air) return;
  double snr = from == AP ? 52 + 3 * luck() : signalDb(from, AP, t) + 4;
  if (miss && (luck() < miss || !survives(r, length, snr))) return;
  struct __attribute__((packed)) {
    uint16_t version, length;
    uint32_t present;
    uint64_t clock;
    uint8_t flags, rate;
    uint16_t mhz, band;
    int8_t signal, noise;
    uint8_t mcsKnown, mcsFlags, mcs, padding;
    uint32_t aggregate, aggregateFlags;
  } tap = {0,
           !r.ht       ? 24
           : aggregate ? 36
                       : 27,
           0x6b | (!r.ht       ? 4
                   : aggregate ? 3 << 19
                               : 1 << 19),
           (t + 100) * 1e6,
           0,
           r.ht ? 0 : 2 * mbps(r),
           HOME_MHZ,
           r.ht          ? 0x480
           : r.index < 4 ? 0xa0
                         : 0xc0,
           NOISE_FLOOR_DBM + snr,
           NOISE_FLOOR_DBM,
           7,
           r.shortGuard << 2,
           r.index,
           0,
           aggregate,
           0};
  uint32_t whole = tap.length + length, kept = fmin(snap, whole);
  beginRecord(air, origin + floor(t), (t - floor(t)) * 1e6, kept, whole);
  fwrite(&tap, tap.length, 1, air);
  fwrite(bytes, kept - tap.length, 1, air);
}

static void deliver(Frame *f, int from, int to, double t) {
  begin(family, FRAME);
  putRadio(RECEIVER, to);
  put(BYTES, f->bytes, fmax(24, f->length)); /* hwsim refuses less */
  put32(RX_RATE, rateOf(f).ht ? 8 : rateOf(f).index);
  put32(SIGNAL, NOISE_FLOOR_DBM + signalDb(from, to, t));
  if (target(f) < 0) put32(FREQUENCY, HOME_MHZ); /* a radio on another channel then hears nothing */
  if (to == STATION && (f->bytes[0] == JOINED || f->bytes[0] == REJOINED)) event("joined");
}

static void finish(int from, Frame *f, int acked) {
  Radio *r = &radios[from];
  const uint8_t *ip = f->bytes + 34;
  begin(family, TX_STATUS);
  putRadio(TRANSMITTER, from);
  put(COOKIE, &f->cookie, 8);
  put(CHAIN, f->used, sizeof f->used);
  put32(FLAGS, f->flags | (acked ? ACKED : 0));
  put32(SIGNAL, NOISE_FLOOR_DBM + channel.snr);
  if (frames && f->bytes[0] == QOS_DATA && !(f->bytes[1] & PROTECTED) && f->length >= 74 && be16(ip - 2) == 0x800 &&
      ip[9] == 6 && be16(ip + 20) == PORT)
    fprintf(frames, "%d,%u,%.6f,%.6f,%d,%d,%d\n", be16(ip + 4), be32(ip + 24), origin + f->queued, origin + now(),
            f->attempts, f->arrived, acked);
  int at = 0;
  while (r->held[at] != f) at++;
  memmove(r->held + at, r->held + at + 1, (--r->heldCount - at) * sizeof f);
  free(f);
}

static void acceptFrames(void) {
  struct nlattr *found[ATTRIBUTES];
  for (int type; (type = receive(found)) >= 0;) {
    if (type != family || !found[BYTES]) continue;
    int from = ((uint8_t *)(found[TRANSMITTER] + 1))[4], length = found[BYTES]->nla_len - NLA_HDRLEN;
    Radio *r = &radios[from];
    must(HELD - 1 - r->heldCount, "the driver holds too many frames");
    Frame *f = r->held[r->heldCount++] = calloc(1, sizeof *f + length + 24);
    f->length = length;
    f->queued = now();
    memcpy(f->bytes, found[BYTES] + 1, length);
    memcpy(&f->cookie, found[COOKIE] + 1, 8);
    memcpy(&f->flags, found[FLAGS] + 1, 4);
    memcpy(f->chain, found[CHAIN] + 1, sizeof f->chain);
    memcpy(f->style, found[CHAIN_FLAGS] + 1, sizeof f->style);
    for (int i = 0; i < STAGES; i++) f->used[i].index = i ? -1 : f->chain[0].index;
    if (*(uint32_t *)(found[FREQUENCY] + 1) != HOME_MHZ) {
      finish(from, f, 0);
      continue;
    }
    if (f->bytes[0] == QOS_DATA) r->received[sequence(f)] = r->received[sequence(f) ^ 2048] = 0;
    if (from != STATION) continue;
    if (isData(f) && r->dozing != (f->bytes[1] & DOZING)) event((r->dozing ^= DOZING) ? "dozes" : "wakes");
    if (f->bytes[0] == AUTH || f->bytes[0] == DEAUTH) {
      event("leaves");
      r->dozing = 0;
    }
  }
}

/* ---- Taking turns ---- */

/* Picks a beacon, or the oldest frame for a radio that is awake with those that can share its A-MPDU. */
static int pick(Radio *r) {
  Frame *first = 0;
  for (int i = 0; i < r->heldCount; i++) {
    Frame *f = r->held[i];
    if (f->bytes[0] == BEACON || (!first && (target(f) < 0 || !radios[target(f)].dozing))) first = f;
  }
  if (!first) return r->sendingCount = 0;
  Rate rate = rateOf(first);
  double airtime = payloadTime(rate, first->length);
  r->sending[0] = first;
  r->sendingCount = 1;
  for (int i = 0; i < r->heldCount && mayAggregate(first) && rate.ht; i++) {
    Frame *f = r->held[i];
    if (f == first || f->bytes[0] == BLOCK_ACK_REQUEST || target(f) != target(first)) continue;
    Rate own = rateOf(f);
    if (!mayAggregate(f) || memcmp(&own, &rate, sizeof rate) || ((sequence(f) - sequence(first)) & 4095) >= WINDOW ||
        airtime + payloadTime(rate, f->length) > LONGEST_AGGREGATE)
      break;
    r->sending[r->sendingCount++] = f;
    airtime += payloadTime(rate, f->length);
  }
  r->start = 0;
  r->end = preamble(rate) + airtime;
  return r->sendingCount;
}

/* Lets the radios with the least backoff send; returns when the air is free again, or INFINITY if none has a frame. */
static double contend(double freeSince) {
  int slots = 1 << 20;
  for (Radio *r = radios; r < radios + RADIOS; r++) {
    if (!pick(r)) continue;
    if (r->backoff < 0) r->backoff = luck() * (16 << (int)fmin(6, r->failures));
    slots = fmin(slots, r->backoff);
  }
  double start = freeSince, end = -INFINITY;
  for (Radio *r = radios; r < radios + RADIOS; r++) {
    if (r->sendingCount && (r->backoff -= slots)) r->sendingCount = 0;
    for (int i = 0; i < r->sendingCount; i++) start = fmax(start, r->sending[i]->queued);
  }
  for (Radio *r = radios; r < radios + RADIOS; r++) {
    if (!r->sendingCount) continue;
    Rate reply = replyRate(rateOf(r->sending[0]));
    r->start = start + AIFS + slots * SLOT;
    r->end += r->start;
    r->backoff = -1;
    end = fmax(end, r->end + (target(r->sending[0]) < 0 ? 0 : SIFS + preamble(reply) + payloadTime(reply, 20)));
  }
  return isinf(end) ? INFINITY : end;
}

/* The receiver's ACK or BlockAck; returns whether the sender hears it. */
static int acknowledge(int from, int to) {
  Radio *r = &radios[from];
  Frame *f = r->sending[0];
  int request = f->bytes[0] == BLOCK_ACK_REQUEST, block = request || r->sendingCount > 1, length = block ? 28 : 10;
  int first = request ? f->bytes[18] >> 4 | f->bytes[19] << 4 : sequence(f);
  uint8_t reply[28] = {block ? 0x94 : 0xd4, [16] = 4, [18] = first << 4, first >> 4};
  memcpy(reply + 4, f->bytes + 10, 6);
  memcpy(reply + 10, f->bytes + 4, 6);
  for (int i = 0; air && block && i < WINDOW; i++) reply[20 + i / 8] |= r->received[(first + i) & 4095] << i % 8;
  monitor(r->end + SIFS, to, replyRate(rateOf(f)), 0, reply, length);
  return survives(replyRate(rateOf(f)), length, signalDb(to, from, r->end) - interferenceDb(from, r->end));
}

/* Decides the fate of what a radio has just sent. */
static void settle(int from, int collided) {
  static int aggregates;
  Radio *r = &radios[from];
  Rate rate = rateOf(r->sending[0]);
  int to = target(r->sending[0]), aggregate = r->sendingCount > 1 ? ++aggregates : 0, heard = 0, finished = 0;
  double t = r->start + preamble(rate);
  for (int i = 0; i < r->sendingCount; i++) {
    Frame *f = r->sending[i];
    if (f->attempts++ && f->length >= 24) f->bytes[1] |= RETRY;
    f->used[f->stage].index = f->chain[f->stage].index;
    f->used[f->stage].count++;
    if (!collided) monitor(t, from, rate, aggregate, f->bytes, f->length);
    for (int other = 0; other < RADIOS && !collided; other++) {
      if (other == from || (to >= 0 && other != to)) continue;
      if (!survives(rate, f->length, signalDb(from, other, t) - interferenceDb(other, t))) continue;
      if (!f->arrived) deliver(f, from, other, t);
      if (to >= 0) f->arrived = heard = 1;
      if (to >= 0 && f->bytes[0] == QOS_DATA) r->received[sequence(f)] = 1;
    }
    t += payloadTime(rate, f->length);
  }
  int answered = heard && acknowledge(from, to);
  for (int i = 0; i < r->sendingCount; i++) {
    Frame *f = r->sending[i];
    if (f->used[f->stage].count >= f->chain[f->stage].count) f->stage++;
    int spent = f->stage == STAGES || f->chain[f->stage].index < 0 || f->attempts >= retryLimit;
    if (to < 0 || spent || (answered && f->arrived)) {
      finish(from, f, answered && f->arrived);
      finished = 1;
    }
  }
  r->failures = answered || finished ? 0 : r->failures + 1;
  r->sendingCount = 0;
}

static void stop(int signal) { stopping = signal; }

int main(void) {
  origin = setting("origin", 0);
  retryLimit = setting("retry_limit", 10);
  snap = setting("air_snap", 160);
  miss = setting("monitor_miss", .03);
  if (setting("capture", 0)) {
    air = createPcap("air.pcap", snap, 127);
    frames = createFile("frames.csv");
    events = createFile("events.csv");
  }
  readChannel();
  signal(SIGTERM, stop);
  prctl(PR_SET_TIMERSLACK, 1);
  sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){1});
  attach();
  for (double freeAt = now();;) {
    acceptFrames();
    double end = contend(freeAt);
    flush();
    if (isinf(end)) {
      if (stopping) return 0;
      poll(&(struct pollfd){netlink, POLLIN, 0}, 1, 100);
      continue;
    }
    struct timespec until = {origin + floor(end), (end - floor(end)) * 1e9};
    while (clock_nanosleep(CLOCK_REALTIME, TIMER_ABSTIME, &until, 0)) {
    }
    int senders = 0;
    for (int i = 0; i < RADIOS; i++) senders += radios[i].sendingCount > 0;
    for (int i = 0; i < RADIOS; i++)
      if (radios[i].sendingCount) settle(i, senders > 1);
    freeAt = end;
  }
}
