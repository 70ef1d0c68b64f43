  // The low bits that a sum of copies drops: an octal digit for each log2(E/N), rounded down.
  localparam DOUBLINGS = {=polar::Recovery::SHIFTS.len()=};

  localparam [DROP*DOUBLINGS-1:0] SHIFTS = {=crate::templates::shifts()=};
