"""Linux 6.12 across its own Wi-Fi stack and a modelled radio. guest.sh is the network, and medium.c the air."""
