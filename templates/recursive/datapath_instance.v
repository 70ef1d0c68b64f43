  wire               leaf_valid, leaf_last, leaf_systematic;
  wire [{=crate::templates::LAST_KIND=}:0]        leaf_kind;
  wire [NL-1:0]      leaf_size, leaf_offset;
  wire [(1<<WL)-1:0] leaf_u;

  {=top=}_datapath #(
    .NL(NL), .PL({=core.lanes.ilog2()=}), .WL(WL), .QC({=core.channel_bits=}), .Q({=core.internal_bits=}), .SOFT({=u8::from(core.has_soft_nodes())=})
  ) u_datapath (
    .clk(clk), .rst_n(rst_n), .cfg_we(cfg_we), .cfg_addr(cfg_addr), .cfg_data(cfg_data),
    .in_valid(in_valid), .in_ready(in_ready), .in_llr(in_llr),
    .leaf_valid(leaf_valid), .leaf_last(leaf_last), .leaf_kind(leaf_kind), .leaf_size(leaf_size),
    .leaf_offset(leaf_offset), .leaf_systematic(leaf_systematic), .leaf_u(leaf_u)
  );
