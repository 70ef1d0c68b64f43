/* Uses the library as the header promises. Arguments: an unrolled (64,40) design, a recursive
 * design, a (64,40) code for it, a (64,40) design with a CRC, a list of 4 and a monitor, and a
 * 5G NR core with that list and 6 bits. */
#include "fpgen_model.h"
#include <assert.h>
#include <stdio.h>
#include <string.h>

#define FAILS(condition, reason) assert((condition) && strstr(fpgen_error(), reason))

static void round_trip(fpgen_model *model, int bits, int has_monitor) {
  uint8_t message[40], sent[64], decoded[40];
  int8_t llrs[64];
  assert(model && fpgen_k(model) == 40 && fpgen_e(model) == 64 && fpgen_channel_bits(model) == bits);
  assert(fpgen_input_scale(model) > 1);
  for (int i = 0; i < 40; i++) message[i] = i % 3 == 0;
  assert(fpgen_encode(model, message, 40, sent, 64) == 0);
  for (int i = 0; i < 64; i++) llrs[i] = sent[i] ? -128 : 127;
  llrs[9] = sent[9] ? 1 : -1;
  assert(fpgen_decode(model, llrs, 64, decoded, 40) == 0 && !memcmp(decoded, message, 40));
  if (has_monitor) assert(fpgen_flips(model) == 1);
  else FAILS(fpgen_flips(model) == -1, "--monitor");
  if (fpgen_list(model) == 1) {
    FAILS(fpgen_crc_ok(model) == -1, "no CRC");
  } else {
    assert(fpgen_list(model) == 4 && fpgen_crc_ok(model) == 1);
    for (int i = 0; i < 64; i++) llrs[i] = i * i % 7 - 2;
    assert(fpgen_decode(model, llrs, 64, decoded, 40) == 0 && fpgen_crc_ok(model) == 0);
  }

  FAILS(fpgen_decode(model, llrs, 63, decoded, 40) == -1, "llrs has length 63, but must have 64");
  FAILS(fpgen_decode(model, llrs, 64, decoded, -40) == -1, "message has length -40");
  FAILS(fpgen_decode(model, NULL, 64, decoded, 40) == -1, "llrs is NULL");
  FAILS(fpgen_encode(NULL, message, 40, sent, 64) == -1, "the model is NULL");
  message[0] = '1';
  FAILS(fpgen_encode(model, message, 40, sent, 64) == -1, "neither 0 nor 1");
  fpgen_close(model);
}

/* A DCI of 12 bits in 54, whose scale the core finds. */
static void verdict(fpgen_model *model) {
  uint8_t message[12] = {1}, sent[54], decoded[12];
  int8_t llrs[54];
  assert(model && fpgen_encode(model, message, 12, sent, 54) == 0);
  FAILS(fpgen_rival(model) == -1, "no frame");
  for (int i = 0; i < 54; i++) llrs[i] = sent[i] ? -40 : 40;
  assert(fpgen_decode(model, llrs, 54, decoded, 12) == 0 && fpgen_crc_ok(model) == 1);
  assert(fpgen_rival(model) == 0 && fpgen_metric(model) == 0 && !strcmp(fpgen_warning(model), ""));

  for (int i = 0; i < 54; i++) llrs[i] /= 40;
  assert(fpgen_decode(model, llrs, 54, decoded, 12) == 0 && strstr(fpgen_warning(model), "weak"));

  int limit = fpgen_metric_limit(model, 1e-8);
  assert(limit > 0 && limit < 255 && fpgen_metric_limit(model, 1e-3) == 255);
  FAILS(fpgen_metric_limit(model, 2) == -1, "between 0 and 1");
  fpgen_close(model);
}

int main(int argc, char **argv) {
  assert(argc == 6 && !strcmp(fpgen_error(), ""));
  round_trip(fpgen_open(argv[1]), 5, 0);
  round_trip(fpgen_open_recursive(argv[2], argv[3]), 5, 0);
  fpgen_model *listed = fpgen_open(argv[4]);
  FAILS(fpgen_crc_ok(listed) == -1, "no frame");
  round_trip(listed, 5, 1);
  round_trip(fpgen_open_nr(argv[5], 2 | 40 << 16 | 64ULL << 32), 6, 0);
  verdict(fpgen_open_nr(argv[5], 1 | 8 | 12 << 16 | 54ULL << 32));
  FAILS(!fpgen_open_nr(argv[5], 16 | 32 << 16 | 864ULL << 32 | 1008ULL << 48), "use 0 to 1007");
  FAILS(!fpgen_open_nr(argv[5], 1 | 141 << 16 | 432ULL << 32), "A must be from 1 to 140");
  FAILS(!fpgen_open(NULL), "NULL");
  FAILS(!fpgen_open("no such design"), "cannot read");
  FAILS(!fpgen_open(argv[2]), "recursive decoder");
  FAILS(!fpgen_open(argv[3]), "no manifest");
  FAILS(!fpgen_open_recursive(argv[1], argv[3]), "unrolled decoder");
  FAILS(fpgen_k(NULL) == -1, "NULL");
  fpgen_close(NULL);
  puts("PASS");
}
