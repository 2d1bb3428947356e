/* Gives a device a netem qdisc whose losses follow a seed: netem DEVICE DELAY_MS LOSS SEED SLOT_US
 *
 * This is `tc qdisc add dev DEVICE root netem delay D loss L seed N slot S`, for a tc older than 6.6,
 * which has no `seed`. With one seed, the n-th packet is lost or not whoever sends it.
 */
#include <linux/pkt_sched.h>
#include <linux/rtnetlink.h>
#include <net/if.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

enum { NETEM_SEED = 14 }; /* TCA_NETEM_PRNG_SEED */
static struct {
  struct nlmsghdr header;
  struct tcmsg qdisc;
  char attributes[256];
} request;

static struct rtattr *append(int type, const void *value, int size) {
  struct rtattr *attribute = (void *)((char *)&request + request.header.nlmsg_len);
  *attribute = (struct rtattr){RTA_LENGTH(size), type};
  memcpy(RTA_DATA(attribute), value, size);
  request.header.nlmsg_len += RTA_SPACE(size);
  return attribute;
}

int main(int argc, char **argv) {
  if (argc != 6) {
    fputs("usage: netem DEVICE DELAY_MS LOSS SEED SLOT_US\n", stderr);
    exit(2);
  }
  int64_t delay = atof(argv[2]) * 1e6, seed = atoll(argv[4]), slot = atof(argv[5]) * 1e3;
  struct tc_netem_qopt basics = {.limit = 1000000, .loss = atof(argv[3]) * UINT32_MAX};
  struct tc_netem_slot slots = {.min_delay = slot, .max_delay = slot};

  request.header = (struct nlmsghdr){.nlmsg_len = NLMSG_LENGTH(sizeof request.qdisc),
                                     .nlmsg_type = RTM_NEWQDISC,
                                     .nlmsg_flags = NLM_F_REQUEST | NLM_F_ACK | NLM_F_CREATE | NLM_F_EXCL};
  request.qdisc = (struct tcmsg){.tcm_ifindex = if_nametoindex(argv[1]), .tcm_parent = TC_H_ROOT};
  append(TCA_KIND, "netem", sizeof "netem");
  struct rtattr *options = append(TCA_OPTIONS, &basics, sizeof basics);
  append(TCA_NETEM_LATENCY64, &delay, sizeof delay);
  append(NETEM_SEED, &seed, sizeof seed);
  if (slot) append(TCA_NETEM_SLOT, &slots, sizeof slots);
  options->rta_len = (char *)&request + request.header.nlmsg_len - (char *)options;

  struct {
    struct nlmsghdr header;
    struct nlmsgerr result;
  } reply = {.result.error = -1};
  int kernel = socket(AF_NETLINK, SOCK_RAW, NETLINK_ROUTE);
  send(kernel, &request, request.header.nlmsg_len, 0);
  recv(kernel, &reply, sizeof reply, 0);
  if (reply.result.error) fprintf(stderr, "netem: %s\n", strerror(-reply.result.error));
  return reply.result.error != 0;
}
