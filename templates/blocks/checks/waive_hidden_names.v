//
// When the lint inlines this module, it warns that the names inside its functions hide names in the
// parent. They do not, so that warning is waived.
/* verilator lint_off VARHIDDEN */
