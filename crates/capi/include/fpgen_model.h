/* fpgen's bit-exact model: what a generated encoder and decoder put out, bit for bit.
 *
 * A function that fails returns NULL or -1, and fpgen_error() says why. Nothing aborts or unwinds.
 * A model may be used by one thread at a time; different models are independent.
 */
#ifndef FPGEN_MODEL_H
#define FPGEN_MODEL_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef struct fpgen_model fpgen_model;

/* The model of an unrolled design. `design` is its directory, or its design.json. */
fpgen_model *fpgen_open(const char *design);

/* The model of a recursive design running one code. `code` is a file with the output of
 * `fpgen program --json` or `fpgen construct --json`. */
fpgen_model *fpgen_open_recursive(const char *design, const char *code);

/* The model of a 5G NR core for the frames of one control word, as on s_axis_ctrl_tdata. An illegal
 * word fails with the rule that it breaks. fpgen_open_recursive takes such a core too. */
fpgen_model *fpgen_open_nr(const char *design, uint64_t control);

/* Frees a model. NULL is allowed. */
void fpgen_close(fpgen_model *model);

/* Why this thread's last failed call failed. The text lasts until its next failure. */
const char *fpgen_error(void);

int fpgen_k(const fpgen_model *model);            /* message bits */
int fpgen_e(const fpgen_model *model);            /* bits sent: N, without rate matching */
int fpgen_channel_bits(const fpgen_model *model); /* the width of an LLR */
int fpgen_input_scale(const fpgen_model *model);  /* the LLR of a noiseless symbol */

/* What that LLR is divided by. It is 1, unless a code is repeated very many times. */
int fpgen_input_divisor(const fpgen_model *model);

/* Encodes k bits into e, one bit a byte. Returns 0. */
int fpgen_encode(const fpgen_model *model, const uint8_t *message, int k, uint8_t *sent, int e);

/* Decodes e LLRs, positive for bit 0, into k bits. LLRs out of range saturate. Returns 0. */
int fpgen_decode(fpgen_model *model, const int8_t *llrs, int e, uint8_t *message, int k);

/* Whether the CRC of the last frame decoded holds: 1 or 0. It fails if the code has no CRC. */
int fpgen_crc_ok(const fpgen_model *model);

/* How many paths the decoder follows. */
int fpgen_list(const fpgen_model *model);

/* How often the last frame was decoded: once, unless it had retries. */
int fpgen_passes(const fpgen_model *model);

/* About how many signs of the last frame were overruled, as on out_flips. It fails unless the design
 * was made with --monitor. */
int fpgen_flips(const fpgen_model *model);

/* The last frame's RNTI and metric, as a 5G NR core has them in m_axis_status. Only a DCI has an RNTI. */
int fpgen_rnti(const fpgen_model *model);
int fpgen_metric(const fpgen_model *model);

/* Whether the last DCI passed although a better path is a message for another RNTI, as on
 * m_axis_rival: 1 or 0. */
int fpgen_rival(const fpgen_model *model);

/* For a 5G NR core: a frame of pure noise passes with a metric of at most the result with a chance
 * of at most `false_alarm`. This simulates, which takes up to some seconds. */
int fpgen_metric_limit(const fpgen_model *model, double false_alarm);

/* Why the LLRs decoded so far do not suit the design, such as that they are too weak. The text is
 * empty if they do, and lasts until the next call of this function for this model. */
const char *fpgen_warning(fpgen_model *model);

#ifdef __cplusplus
}
#endif

#endif
