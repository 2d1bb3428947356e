#!/bin/sh
# Records one case inside the guest, with its keys in the environment: guest.sh [SENDER-REPEAT...]
# The captured run comes first, then those of the arguments. Each leaves /out/SENDER-REPEAT/.
#
#   server --- wire (netem delay, optional tbf) --- bridge --- wlan0 (AP) ~~~ wlan1 (station)
#                                                         \--- wlan2 (second AP) ~~~ wlan3 (rival)
: "${cc:?}" "${streams:=1}" "${standard:=n}" "${security:=open}" "${rtt_ms:=20}" "${wired_mbps=}" "${wired_queue_packets:=50}"
: "${rival=}" "${action=}" "${action_at_s=}" "${action_s=}" "${action_ms=}" "${action_every_s=}" "${ping_bytes:=1000}"
SSID=lab PASSPHRASE=correct-horse SECOND_AP=02:00:00:00:02:00

# Not busybox's own.
ip() { /bin/ip "$@"; }
tc() { /bin/tc "$@"; }

on() {
  host=$1
  shift
  nsenter -n"/run/netns/$host" "$@"
}

ask() {
  host=$1
  shift
  wpa_cli -p "/run/$host" "$@" >/dev/null
}

sleep_until() { usleep "$(adjtimex | awk "/tv_sec/ {s = \$2} /tv_usec/ {print int(($origin - s + $1) * 1e6 - \$2)}")"; }

wire() {
  for host in server station rival; do
    ip netns add $host
    on $host sh -c 'cd /proc/sys/net/ipv4; echo 1 >tcp_no_metrics_save; echo 0 >tcp_max_tw_buckets'
  done
  ip -batch - <<END
link add near type veth peer name eth0 gso_max_segs 1 netns server
link add far type veth peer name uplink
link add wire up type bridge mcast_snooping 0
link add lan up type bridge mcast_snooping 0
link set near master wire up
link set far master wire up
link set uplink master lan up
END
  ip -n server address add 192.0.2.1/24 dev eth0
  ip -n server link set eth0 up
  for end in near far; do
    tc qdisc add dev $end root handle 1: netem delay $((rtt_ms * 500))us limit 100000
    [ -z "$wired_mbps" ] ||
      tc qdisc add dev $end parent 1: tbf rate "${wired_mbps}mbit" burst 1600 limit $((wired_queue_packets * 1514))
  done
}

choose_security() {
  management=WPA-PSK cipher=CCMP pmf=0 version=2
  case $security in
    pmf) management=WPA-PSK-SHA256 pmf=2 ;;
    sae) management=SAE pmf=2 ;;
    owe) management=OWE pmf=2 ;;
    ft) management=FT-PSK ;;
    gcmp256) cipher=GCMP-256 ;;
    tkip) cipher=TKIP version=1 ;;
  esac
}

access_point() { # interface, SSID
  {
    printf '%s\n' "interface=$1" bridge=lan "ssid=$2" "nas_identifier=$1" hw_mode=g channel=6 wmm_enabled=1 \
      'supported_rates=60 90 120 180 240 360 480 540' 'basic_rates=60 120 240'
    [ "$standard" != n ] || echo ieee80211n=1
    [ "$security" = open ] ||
      printf '%s\n' wpa=$version wpa_key_mgmt=$management wpa_pairwise=$cipher rsn_pairwise=$cipher ieee80211w=$pmf \
        wpa_passphrase=$PASSPHRASE mobility_domain=a1b2 ft_psk_generate_local=1 ft_over_ds=0
  } >"/run/$1.conf"
  hostapd -B -P "/run/$1.pid" "/run/$1.conf" >"/out/$1.log"
}

station() { # host, radio, SSID
  iw phy "phy$2" set netns name "$1"
  ip -n "$1" address add "192.0.2.1$2/24" dev "wlan$2"
  ip -n "$1" link set "wlan$2" gso_max_segs 1 up
  on "$1" iw "wlan$2" set power_save off
  {
    printf '%s\n' "ctrl_interface=/run/$1" p2p_disabled=1 'network={' "ssid=\"$3\"" scan_freq=2437 disabled=1
    if [ "$streams" = 2 ]; then
      printf '%s\n' 'ht_mcs="ff ff 00 00 00 00 00 00 00 00"' disable_sgi=0
    else
      printf '%s\n' 'ht_mcs="ff 00 00 00 00 00 00 00 00 00"' disable_sgi=1
    fi
    if [ "$security" = open ]; then
      echo key_mgmt=NONE
    else
      printf '%s\n' key_mgmt=$management pairwise=$cipher group=$cipher ieee80211w=$pmf "psk=\"$PASSPHRASE\""
    fi
    echo '}'
  } >"/run/$1.conf"
  log_keys=
  [ "$security" = open ] || log_keys=-dK
  on "$1" wpa_supplicant -B -P "/run/$1.pid" -i "wlan$2" -c "/run/$1.conf" -f "/out/$1.log" $log_keys
  stations="$stations $1"
}

# What the station does during the transfer; times count from 0.
disturb() {
  sleep_until "$action_at_s"
  case $action in
    roam) ask station roam $SECOND_AP ;;
    rejoin)
      ask station disconnect
      sleep "$action_s"
      ask station reconnect
      ;;
    scan) again_and_again scan trigger freq 2412 2422 2452 2462 passive ;;
    away) again_and_again offchannel 2462 "$action_ms" ;;
  esac
}

again_and_again() {
  while :; do
    on station iw wlan1 "$@"
    sleep "$action_every_s"
  done
}

counters() { # for checking the labels
  [ "$capture" = 1 ] || return 0
  tc -s qdisc show >"qdisc.$1"
  iw wlan0 station dump -v >"ap.$1"
  [ "$action" != roam ] || iw wlan2 station dump -v >>"ap.$1"
  on station iw wlan1 station dump -v >"station.$1"
}

run() { # sender, repeat, capture
  export cc="$1" repeat="$2" capture="$3" origin=$(($(date +%s) + 4))
  mkdir "/out/$1-$2"
  cd "/out/$1-$2" || exit
  medium &
  medium=$! background=
  for host in $stations; do ask "$host" select_network 0; done # a new association, so minstrel starts afresh
  transfer station 5001 >result.json &
  transfer=$!
  if [ -n "$rival" ]; then
    origin=$((origin - 2)) cc=$rival bytes=1e9 upload=0 capture=0 transfer rival 5002 >/dev/null &
    background=$!
  fi
  sleep_until -1.5
  on station ping -q -c 40 -i 0.025 -W 1 -s "$ping_bytes" 192.0.2.1 >ping.log & # minstrel learns the channel
  sleep_until -0.2
  counters before
  if [ -n "$action" ]; then
    disturb >/dev/null &
    background="$background $!"
  fi
  wait $transfer
  for process in $background; do kill "$process" 2>/dev/null; done
  sleep 1
  counters after
  for host in $stations; do ask "$host" disconnect; done
  sleep 0.5
  kill $medium
  wait $medium || rm result.json
}

tidy() {
  for file in /run/*.pid; do kill "$(cat "$file")"; done
  sleep 1
  for link in near far wire lan; do ip link delete $link; done
  ip -all netns delete
  sleep 1
}

wire
choose_security
access_point wlan0 $SSID
station station 1 $SSID
[ "$action" != roam ] || access_point wlan2 $SSID
if [ -n "$rival" ]; then
  access_point wlan2 neighbour
  station rival 3 neighbour
fi
run "$cc" 0 1
for other; do run "${other%-*}" "${other#*-}" 0; done
tidy
