//! Names that are safe as a Verilog module, a file and a word of Tcl.

use polar::{Result, require};

/// What a design is called, and where it came from.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Naming {
    /// The core's module, and the prefix of all others.
    pub top: String,
    /// The command to quote in each file.
    pub command: String,
}

impl Naming {
    /// For a design that a program makes through this library.
    pub fn new(top: &str) -> Naming {
        Naming { top: top.into(), command: "the fpgen-codegen library".into() }
    }
}

/// The keywords of IEEE 1800, which include those of Verilog: tools read `.v` files as either.
const KEYWORDS: &str = "accept_on alias always always_comb always_ff always_latch and assert \
    assign assume automatic before begin bind bins binsof bit break buf bufif0 bufif1 byte case \
    casex casez cell chandle checker class clocking cmos config const constraint context continue \
    cover covergroup coverpoint cross deassign default defparam design disable dist do edge else \
    end endcase endchecker endclass endclocking endconfig endfunction endgenerate endgroup \
    endinterface endmodule endpackage endprimitive endprogram endproperty endsequence endspecify \
    endtable endtask enum event eventually expect export extends extern final first_match for \
    force foreach forever fork forkjoin function generate genvar global highz0 highz1 if iff \
    ifnone ignore_bins illegal_bins implements implies import incdir include initial inout input \
    inside instance int integer interconnect interface intersect join join_any join_none large \
    let liblist library local localparam logic longint macromodule matches medium modport module \
    nand negedge nettype new nexttime nmos nor noshowcancelled not notif0 notif1 null or output \
    package packed parameter pmos posedge primitive priority program property protected pull0 \
    pull1 pulldown pullup pulsestyle_ondetect pulsestyle_onevent pure rand randc randcase \
    randsequence rcmos real realtime ref reg reject_on release repeat restrict return rnmos rpmos \
    rtran rtranif0 rtranif1 s_always s_eventually s_nexttime s_until s_until_with scalared \
    sequence shortint shortreal showcancelled signed small soft solve specify specparam static \
    string strong strong0 strong1 struct super supply0 supply1 sync_accept_on sync_reject_on \
    table tagged task this throughout time timeprecision timeunit tran tranif0 tranif1 tri tri0 \
    tri1 triand trior trireg type typedef union unique unique0 unsigned until until_with untyped \
    use uwire var vectored virtual void wait wait_order wand weak weak0 weak1 while wildcard wire \
    with within wor xnor xor \
    bool wreal mailbox process semaphore std";

/// The ports of every top. Verilator takes no top that has the name of one of its own ports.
const PORTS: &str = "clk rst_n in_valid in_ready in_llr in_bits in_tag out_valid out_bits out_u \
    out_crc_ok out_tag cfg_we cfg_addr cfg_data aclk aresetn idle tlast_error s_axis_tdata \
    s_axis_tkeep s_axis_tid s_axis_tvalid s_axis_tready s_axis_tlast s_axis_ctrl_tdata \
    s_axis_ctrl_tvalid s_axis_ctrl_tready m_axis_tdata m_axis_tid m_axis_tuser m_axis_tvalid \
    m_axis_tready m_axis_tlast m_axis_status m_axis_rival give_up out_flips m_axis_flips";

/// Refuses a name for a new design that is no plain Verilog identifier, or that a tool fails on.
pub fn check_name(name: &str) -> Result<()> {
    check_identifier(name)?;
    let fault = match name {
        "TOP" => "Verilator has a scope of that name",
        _ if name.contains("__") => "Verilator finds no top module with two underscores in a row",
        _ if PORTS.split(' ').any(|port| port == name) => "a port has that name",
        _ => return Ok(()),
    };
    Err(polar::Error(format!("the name {name:?} cannot be used: {fault}; choose another")))
}

/// Refuses a name that is not a plain Verilog identifier.
pub(crate) fn check_identifier(name: &str) -> Result<()> {
    let plain = name.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
    require!(
        plain && (1..=64).contains(&name.len()) && !name.starts_with(|c: char| c.is_ascii_digit()),
        "the name {name:?} is no Verilog identifier: use up to 64 letters, digits and underscores, \
         and no digit first"
    );
    require!(
        !KEYWORDS.split(' ').any(|keyword| keyword == name),
        "the name {name:?} is no Verilog identifier: it is a keyword"
    );
    Ok(())
}
