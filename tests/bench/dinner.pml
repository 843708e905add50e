/* dinner.adb for SPIN, with DINERS given by -D. */
chan lift[DINERS] = [0] of {bit};
chan lay_down[DINERS] = [0] of {bit};

active [DINERS] proctype stick() {
end:
  do
  :: lift[_pid] ? 0; lay_down[_pid] ? 0
  od
}

#define LEFT  (_pid - DINERS)
#define RIGHT ((LEFT + 1) % DINERS)

active [DINERS] proctype diner() {
  byte near = (LEFT == 0 -> RIGHT : LEFT);
  byte far = (LEFT == 0 -> LEFT : RIGHT);
  do
  :: lift[near] ! 0; lift[far] ! 0; lay_down[far] ! 0; lay_down[near] ! 0
  od
}
