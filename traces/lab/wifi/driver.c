// SPDX-License-Identifier: GPL-2.0-only OR MIT
/* A guest kernel module that adds to mac80211_hwsim two habits of a real Wi-Fi driver.
 *
 * 1. It takes only a few milliseconds of frames at a time. hwsim alone takes all at once,
 *    so no queue would ever form in mac80211's fq_codel.
 * 2. It reports on aggregated frames. Without that minstrel ignores them, and no BlockAckReq
 *    tells the receiver to stop waiting for a frame that was given up.
 */
#include <linux/ftrace.h>
#include <linux/module.h>
#include <net/mac80211.h>

enum { QUEUE = IEEE80211_AC_BE, FULL_US = 8000, HUNGRY_US = 6000, RADIOS = 4 };
static struct radio {
  struct ieee80211_hw *hw;
  int held_us;
} radios[RADIOS];

static struct radio *radio_of(struct ieee80211_hw *hw) {
  struct radio *radio = radios;

  while (radio->hw && radio->hw != hw && radio < radios + RADIOS - 1) radio++;
  radio->hw = hw;
  return radio;
}

static int airtime_us(struct sk_buff *skb) {
  static const u8 ht[] = {6, 13, 19, 26, 39, 52, 58, 65}, legacy[] = {1, 2, 5, 11, 6, 9, 12, 18, 24, 36, 48, 54};
  struct ieee80211_tx_rate *rate = IEEE80211_SKB_CB(skb)->status.rates;
  u8 index = rate->idx;

  return 100 + skb->len * 8 / (rate->flags & IEEE80211_TX_RC_MCS ? ht[index % 8] : legacy[index % 12]);
}

static void on_send(struct radio *radio, struct sk_buff *skb) {
  struct ieee80211_tx_info *info = IEEE80211_SKB_CB(skb);

  ieee80211_hw_set(radio->hw, TX_STATUS_NO_AMPDU_LEN);
  if (info->flags & IEEE80211_TX_CTL_AMPDU) /* This spare flag tells medium.c "may be aggregated". */
    info->control.rates[0].flags |= IEEE80211_TX_RC_DUP_DATA;
  if (info->hw_queue == QUEUE && (radio->held_us += airtime_us(skb)) >= FULL_US) ieee80211_stop_queue(radio->hw, QUEUE);
}

static void on_status(struct radio *radio, struct sk_buff *skb) {
  struct ieee80211_tx_info *info = IEEE80211_SKB_CB(skb);
  bool acked = info->flags & IEEE80211_TX_STAT_ACK;

  if (info->flags & IEEE80211_TX_CTL_AMPDU) {
    info->flags |= IEEE80211_TX_STAT_AMPDU | (acked ? 0 : IEEE80211_TX_STAT_AMPDU_NO_BACK);
    info->status.ampdu_len = 1;
    info->status.ampdu_ack_len = acked;
  }
  if (info->hw_queue == QUEUE && (radio->held_us = max(0, radio->held_us - airtime_us(skb))) < HUNGRY_US)
    ieee80211_wake_queue(radio->hw, QUEUE);
}

/* ftrace rather than kprobes: a kprobe is skipped when an interrupt reaches it inside another one. */
static void on_call(unsigned long ip, unsigned long caller, struct ftrace_ops *ops, struct ftrace_regs *regs) {
  void (*handle)(struct radio *, struct sk_buff *) = ops->private;
  unsigned long flags;

  local_irq_save(flags);
  handle(radio_of((void *)ftrace_regs_get_argument(regs, 0)), (void *)ftrace_regs_get_argument(regs, 1));
  local_irq_restore(flags);
}

static int hook(struct ftrace_ops *ops, const char *function) {
  char name[64];

  return ftrace_set_filter(ops, name, strscpy(name, function, sizeof(name)), 0) ?: register_ftrace_function(ops);
}

static int __init start(void) {
  static struct ftrace_ops sending = {.func = on_call, .private = on_send};
  static struct ftrace_ops reporting = {.func = on_call, .private = on_status};

  return hook(&sending, "mac80211_hwsim_tx_frame_nl") ?: hook(&reporting, "ieee80211_tx_status_irqsafe");
}
module_init(start);
MODULE_DESCRIPTION("Back-pressure and aggregate status for mac80211_hwsim");
MODULE_LICENSE("Dual MIT/GPL");
