/* Talks to mac80211_hwsim over generic netlink. Messages are gathered and sent together. */
#pragma once
#include <linux/genetlink.h>

#include "common/lab.h"

/* hwsim's generic-netlink commands, attributes and flags. */
enum { REGISTER = 1, FRAME, TX_STATUS };
enum {
  RECEIVER = 1,
  TRANSMITTER,
  BYTES,
  FLAGS,
  RX_RATE,
  SIGNAL,
  CHAIN,
  COOKIE,
  FREQUENCY = 19,
  CHAIN_FLAGS = 21,
  ATTRIBUTES = 32
};
enum { NO_ACK = 2, ACKED = 4, RATE_HT = 8, MAY_AGGREGATE = 64, SHORT_GUARD = 128 };

static int netlink, family;
static uint8_t outbox[1 << 17];
static size_t outboxUsed;
static struct nlmsghdr *message;

static void flush(void) {
  if (outboxUsed) {
    must(send(netlink, outbox, outboxUsed, 0), "send");
    outboxUsed = 0;
  }
}

static void begin(int type, int command) {
  if (outboxUsed > sizeof outbox - 8192) flush();
  message = (void *)(outbox + outboxUsed);
  *message =
      (struct nlmsghdr){.nlmsg_len = NLMSG_LENGTH(GENL_HDRLEN), .nlmsg_type = type, .nlmsg_flags = NLM_F_REQUEST};
  *(struct genlmsghdr *)NLMSG_DATA(message) = (struct genlmsghdr){.cmd = command, .version = 1};
  outboxUsed += message->nlmsg_len;
}

static void put(int type, const void *value, int length) {
  struct nlattr *a = (void *)(outbox + outboxUsed);
  *a = (struct nlattr){NLA_HDRLEN + length, type};
  memcpy(a + 1, value, length);
  message->nlmsg_len += NLA_ALIGN(a->nla_len);
  outboxUsed += NLA_ALIGN(a->nla_len);
}

static void put32(int type, int32_t value) { put(type, &value, 4); }

static void putRadio(int type, int radio) { put(type, (uint8_t[]){0x42, 0, 0, 0, radio, 0}, 6); }

/* Reads one message into its attributes; returns its type, or -1 if there is none. */
static int receive(struct nlattr **found) {
  static uint8_t inbox[8192];
  struct nlmsghdr *m = (void *)inbox;
  if (recv(netlink, inbox, sizeof inbox, MSG_DONTWAIT) < 0) return -1;
  memset(found, 0, ATTRIBUTES * sizeof *found);
  for (size_t at = NLMSG_LENGTH(GENL_HDRLEN); m->nlmsg_type != NLMSG_ERROR && at < m->nlmsg_len;) {
    struct nlattr *a = (void *)(inbox + at);
    found[a->nla_type % ATTRIBUTES] = a;
    at += NLA_ALIGN(a->nla_len);
  }
  return m->nlmsg_type;
}

static void attach(void) {
  struct nlattr *found[ATTRIBUTES];
  netlink = must(socket(AF_NETLINK, SOCK_RAW, NETLINK_GENERIC), "netlink");
  setsockopt(netlink, SOL_SOCKET, SO_RCVBUFFORCE, &(int){1 << 25}, sizeof(int));
  begin(GENL_ID_CTRL, CTRL_CMD_GETFAMILY);
  put(CTRL_ATTR_FAMILY_NAME, "MAC80211_HWSIM", 15);
  flush();
  must(receive(found) == GENL_ID_CTRL ? 0 : -1, "mac80211_hwsim");
  family = *(uint16_t *)(found[CTRL_ATTR_FAMILY_ID] + 1);
  begin(family, REGISTER);
  flush();
}
