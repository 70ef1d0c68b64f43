  reg [2*M*(Q-1)-1:0] pairs;  // planes: the levels of the lower half, then those of the upper
  integer p;

  always @*
    for (p = 0; p < Q - 1; p = p + 1) {pairs[(Q-1+p)*M +: M], pairs[p*M +: M]} = llr[2*p*M +: 2*M];
