//go:build !purego

#include "textflag.h"

// A tile of 6 rows and 64 bytes stays in Y0 to Y11 while a and b stream past.
// Each entry of a fills 4 bytes, so that a plain load can broadcast it.

#define LOAD(p, q) VMOVDQU 0(DI), p; VMOVDQU 32(DI), q; ADDQ BX, DI
#define STORE(p, q) VMOVDQU p, 0(DI); VMOVDQU q, 32(DI); ADDQ BX, DI
#define EACH_ROW(do) MOVQ R8, DI; do(Y0, Y1); do(Y2, Y3); do(Y4, Y5); do(Y6, Y7); do(Y8, Y9); do(Y10, Y11)
#define ROW(add, max, offset, p, q) \
	VPBROADCASTD offset(SI), Y14; \
	add Y14, Y12, Y15; \
	add Y14, Y13, Y14; \
	max Y15, p, p; \
	max Y14, q, q
#define STEP(add, max) \
	VMOVDQU 0(DX), Y12; \
	VMOVDQU 32(DX), Y13; \
	ROW(add, max, 0, Y0, Y1); \
	ROW(add, max, 4, Y2, Y3); \
	ROW(add, max, 8, Y4, Y5); \
	ROW(add, max, 12, Y6, Y7); \
	ROW(add, max, 16, Y8, Y9); \
	ROW(add, max, 20, Y10, Y11); \
	ADDQ $24, SI; \
	ADDQ $64, DX

// With AVX-512 the tile is twice as wide.

#define LOAD_AVX512(p, q) VMOVDQU64 0(DI), p; VMOVDQU64 64(DI), q; ADDQ BX, DI
#define STORE_AVX512(p, q) VMOVDQU64 p, 0(DI); VMOVDQU64 q, 64(DI); ADDQ BX, DI
#define EACH_ROW_AVX512(do) MOVQ R8, DI; do(Z0, Z1); do(Z2, Z3); do(Z4, Z5); do(Z6, Z7); do(Z8, Z9); do(Z10, Z11)
#define ROW_AVX512(add, max, offset, p, q) \
	VPBROADCASTD offset(SI), Z14; \
	add Z14, Z12, Z15; \
	add Z14, Z13, Z14; \
	max Z15, p, p; \
	max Z14, q, q
#define STEP_AVX512(add, max) \
	VMOVDQU64 0(DX), Z12; \
	VMOVDQU64 64(DX), Z13; \
	ROW_AVX512(add, max, 0, Z0, Z1); \
	ROW_AVX512(add, max, 4, Z2, Z3); \
	ROW_AVX512(add, max, 8, Z4, Z5); \
	ROW_AVX512(add, max, 12, Z6, Z7); \
	ROW_AVX512(add, max, 16, Z8, Z9); \
	ROW_AVX512(add, max, 20, Z10, Z11); \
	ADDQ $24, SI; \
	ADDQ $128, DX

// TILE loads the tile at R8, whose rows are BX bytes apart, takes CX steps through SI and DX, and stores it.
#define TILE(eachRow, load, step, store, add, max) \
	eachRow(load); \
	PCALIGN $32; \
next: \
	step(add, max); \
	DECQ CX; \
	JNZ next; \
	eachRow(store); \
	VZEROUPPER

// NARROW converts four float64s to int32s, after raising them to Y0.
#define NARROW(offset, out) VMAXPD offset(SI), Y0, Y1; VCVTPD2DQY Y1, out

// WIDEN converts the four int32s in X2 to float64s, with Y1 for those below Y0; $1 is <.
#define WIDEN \
	VCVTDQ2PD X2, Y2; \
	VCMPPD $1, Y0, Y2, Y3; \
	VBLENDVPD Y3, Y1, Y2, Y2; \
	VMOVUPD Y2, (DI); \
	ADDQ $32, DI
#define NEG_INF MOVQ $0xfff0000000000000, AX; VMOVQ AX, X1; VBROADCASTSD X1, Y1

// func tile16AVX2(c []int16, stride int, a, b []int16, depth int)
TEXT ·tile16AVX2(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), R8
	MOVQ stride+24(FP), BX
	SHLQ $1, BX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), DX
	MOVQ depth+80(FP), CX
	TILE(EACH_ROW, LOAD, STEP, STORE, VPADDW, VPMAXSW)
	RET

// func tile32AVX2(c []int32, stride int, a, b []int32, depth int)
TEXT ·tile32AVX2(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), R8
	MOVQ stride+24(FP), BX
	SHLQ $2, BX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), DX
	MOVQ depth+80(FP), CX
	TILE(EACH_ROW, LOAD, STEP, STORE, VPADDD, VPMAXSD)
	RET

// func tile16AVX512(c []int16, stride int, a, b []int16, depth int)
TEXT ·tile16AVX512(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), R8
	MOVQ stride+24(FP), BX
	SHLQ $1, BX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), DX
	MOVQ depth+80(FP), CX
	TILE(EACH_ROW_AVX512, LOAD_AVX512, STEP_AVX512, STORE_AVX512, VPADDW, VPMAXSW)
	RET

// func tile32AVX512(c []int32, stride int, a, b []int32, depth int)
TEXT ·tile32AVX512(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), R8
	MOVQ stride+24(FP), BX
	SHLQ $2, BX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), DX
	MOVQ depth+80(FP), CX
	TILE(EACH_ROW_AVX512, LOAD_AVX512, STEP_AVX512, STORE_AVX512, VPADDD, VPMAXSD)
	RET

// func narrow16AVX2(dst []int16, src []float64, bottom float64)
TEXT ·narrow16AVX2(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	VBROADCASTSD bottom+48(FP), Y0

next:
	NARROW(0, X2)
	NARROW(32, X3)
	VPACKSSDW X3, X2, X2
	VMOVDQU X2, (DI)
	ADDQ $64, SI
	ADDQ $16, DI
	SUBQ $8, CX
	JNZ next

	VZEROUPPER
	RET

// func narrow32AVX2(dst []int32, src []float64, bottom float64)
TEXT ·narrow32AVX2(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	VBROADCASTSD bottom+48(FP), Y0

next:
	NARROW(0, X2)
	VMOVDQU X2, (DI)
	ADDQ $32, SI
	ADDQ $16, DI
	SUBQ $4, CX
	JNZ next

	VZEROUPPER
	RET

// func widen16AVX2(dst []float64, src []int16, least float64)
TEXT ·widen16AVX2(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	VBROADCASTSD least+48(FP), Y0
	NEG_INF

next:
	VPMOVSXWD (SI), X2
	WIDEN
	ADDQ $8, SI
	SUBQ $4, CX
	JNZ next

	VZEROUPPER
	RET

// func widen32AVX2(dst []float64, src []int32, least float64)
TEXT ·widen32AVX2(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	VBROADCASTSD least+48(FP), Y0
	NEG_INF

next:
	VMOVDQU (SI), X2
	WIDEN
	ADDQ $16, SI
	SUBQ $4, CX
	JNZ next

	VZEROUPPER
	RET
