// Clocks harness.v under Verilator until it finishes.
#include "Vharness_top.h"
#include "verilated.h"

int main(int argc, char** argv) {
  Verilated::commandArgs(argc, argv);
  Verilated::traceEverOn(true);
  // Registers start at random, so that nothing can depend on a value that no reset gave it.
  Verilated::randReset(2);
  Verilated::randSeed(1);
  Vharness_top top;
  for (top.clk = 0; !Verilated::gotFinish(); top.clk = !top.clk) {
    top.eval();
    Verilated::timeInc(5);
  }
  top.final();
}
