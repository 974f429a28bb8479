//go:build !purego

#include "textflag.h"

// RAISE sets best to the larger of itself and x + y. VMAXPD returns its first
// operand, in this syntax, when the other is NaN; so −∞ + +∞ leaves best alone.
#define RAISE(x, y, sum, best) VADDPD x, y, sum; VMAXPD best, sum, best

// func lanesAVX2(a, x []float64, best [4]float64) [4]float64
TEXT ·lanesAVX2(SB), NOSPLIT, $0-112
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ x_base+24(FP), DX
	LEAQ best+48(FP), AX
	VMOVUPD (AX), Y0
	VMOVAPD Y0, Y1
	VMOVAPD Y0, Y2
	VMOVAPD Y0, Y3
	XORQ AX, AX

next:
	VMOVUPD 0(SI)(AX*8), Y4
	RAISE(0(DX)(AX*8), Y4, Y4, Y0)
	VMOVUPD 32(SI)(AX*8), Y5
	RAISE(32(DX)(AX*8), Y5, Y5, Y1)
	VMOVUPD 64(SI)(AX*8), Y6
	RAISE(64(DX)(AX*8), Y6, Y6, Y2)
	VMOVUPD 96(SI)(AX*8), Y7
	RAISE(96(DX)(AX*8), Y7, Y7, Y3)
	ADDQ $16, AX
	CMPQ AX, CX
	JLT next

	VMAXPD Y1, Y0, Y0
	VMAXPD Y3, Y2, Y2
	VMAXPD Y2, Y0, Y0
	LEAQ ret+80(FP), AX
	VMOVUPD Y0, (AX)
	VZEROUPPER
	RET

// REACHES sets the four bits of mask where a + x ≥ Y0; $0x1d is the ordered ≥.
#define REACHES(offset, mask) \
	VMOVUPD offset(SI)(AX*8), Y1; \
	VADDPD offset(DX)(AX*8), Y1, Y1; \
	VCMPPD $0x1d, Y0, Y1, Y1; \
	VMOVMSKPD Y1, mask

// func collectAVX2(a, x []float64, floor float64, out []int32) int
TEXT ·collectAVX2(SB), NOSPLIT, $0-88
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ x_base+24(FP), DX
	VBROADCASTSD floor+48(FP), Y0
	MOVQ out_base+56(FP), DI
	XORQ AX, AX
	XORQ BX, BX

next:
	REACHES(0, R8)
	REACHES(32, R9)
	REACHES(64, R10)
	REACHES(96, R11)
	SHLL $4, R9
	SHLL $8, R10
	SHLL $12, R11
	ORL R9, R8
	ORL R11, R10
	ORL R10, R8
	JZ done

write:
	BSFL R8, R9
	ADDL AX, R9
	MOVL R9, (DI)(BX*4)
	INCQ BX
	LEAL -1(R8), R9
	ANDL R9, R8
	JNZ write

done:
	ADDQ $16, AX
	CMPQ AX, CX
	JLT next

	MOVQ BX, ret+80(FP)
	VZEROUPPER
	RET

// func raiseAVX2(dst, src []float64, c float64)
TEXT ·raiseAVX2(SB), NOSPLIT, $0-56
	MOVQ dst_base+0(FP), DI
	MOVQ dst_len+8(FP), CX
	MOVQ src_base+24(FP), SI
	VBROADCASTSD c+48(FP), Y0
	XORQ AX, AX

next:
	VMOVUPD (DI)(AX*8), Y1
	VMOVUPD 32(DI)(AX*8), Y2
	RAISE((SI)(AX*8), Y0, Y3, Y1)
	RAISE(32(SI)(AX*8), Y0, Y4, Y2)
	VMOVUPD Y1, (DI)(AX*8)
	VMOVUPD Y2, 32(DI)(AX*8)
	ADDQ $8, AX
	CMPQ AX, CX
	JLT next

	VZEROUPPER
	RET

// A tile of c stays in registers while a and b stream past: 4×8 with AVX2, 8×24 with AVX-512.

#define LOAD_AVX2(p, q) VMOVUPD 0(DI), p; VMOVUPD 32(DI), q; ADDQ BX, DI
#define STORE_AVX2(p, q) VMOVUPD p, 0(DI); VMOVUPD q, 32(DI); ADDQ BX, DI
#define ROW_AVX2(offset, p, q) \
	VBROADCASTSD offset(SI), Y10; \
	RAISE(Y10, Y8, Y11, p); \
	RAISE(Y10, Y9, Y12, q)

// func tileAVX2(c []float64, stride int, a, b []float64, depth int)
TEXT ·tileAVX2(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), DI
	MOVQ stride+24(FP), BX
	SHLQ $3, BX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), DX
	MOVQ depth+80(FP), CX
	LOAD_AVX2(Y0, Y1)
	LOAD_AVX2(Y2, Y3)
	LOAD_AVX2(Y4, Y5)
	LOAD_AVX2(Y6, Y7)

next:
	VMOVUPD 0(DX), Y8
	VMOVUPD 32(DX), Y9
	ROW_AVX2(0, Y0, Y1)
	ROW_AVX2(8, Y2, Y3)
	ROW_AVX2(16, Y4, Y5)
	ROW_AVX2(24, Y6, Y7)
	ADDQ $32, SI
	ADDQ $64, DX
	DECQ CX
	JNZ next

	MOVQ c_base+0(FP), DI
	STORE_AVX2(Y0, Y1)
	STORE_AVX2(Y2, Y3)
	STORE_AVX2(Y4, Y5)
	STORE_AVX2(Y6, Y7)
	VZEROUPPER
	RET

#define LOAD_AVX512(p, q, r) VMOVUPD 0(DI), p; VMOVUPD 64(DI), q; VMOVUPD 128(DI), r; ADDQ BX, DI
#define STORE_AVX512(p, q, r) VMOVUPD p, 0(DI); VMOVUPD q, 64(DI); VMOVUPD r, 128(DI); ADDQ BX, DI
#define ROW_AVX512(offset, p, q, r) \
	VBROADCASTSD offset(SI), Z27; \
	RAISE(Z27, Z24, Z28, p); \
	RAISE(Z27, Z25, Z29, q); \
	RAISE(Z27, Z26, Z30, r)

// func tileAVX512(c []float64, stride int, a, b []float64, depth int)
TEXT ·tileAVX512(SB), NOSPLIT, $0-88
	MOVQ c_base+0(FP), DI
	MOVQ stride+24(FP), BX
	SHLQ $3, BX
	MOVQ a_base+32(FP), SI
	MOVQ b_base+56(FP), DX
	MOVQ depth+80(FP), CX
	LOAD_AVX512(Z0, Z1, Z2)
	LOAD_AVX512(Z3, Z4, Z5)
	LOAD_AVX512(Z6, Z7, Z8)
	LOAD_AVX512(Z9, Z10, Z11)
	LOAD_AVX512(Z12, Z13, Z14)
	LOAD_AVX512(Z15, Z16, Z17)
	LOAD_AVX512(Z18, Z19, Z20)
	LOAD_AVX512(Z21, Z22, Z23)

next:
	VMOVUPD 0(DX), Z24
	VMOVUPD 64(DX), Z25
	VMOVUPD 128(DX), Z26
	ROW_AVX512(0, Z0, Z1, Z2)
	ROW_AVX512(8, Z3, Z4, Z5)
	ROW_AVX512(16, Z6, Z7, Z8)
	ROW_AVX512(24, Z9, Z10, Z11)
	ROW_AVX512(32, Z12, Z13, Z14)
	ROW_AVX512(40, Z15, Z16, Z17)
	ROW_AVX512(48, Z18, Z19, Z20)
	ROW_AVX512(56, Z21, Z22, Z23)
	ADDQ $64, SI
	ADDQ $192, DX
	DECQ CX
	JNZ next

	MOVQ c_base+0(FP), DI
	STORE_AVX512(Z0, Z1, Z2)
	STORE_AVX512(Z3, Z4, Z5)
	STORE_AVX512(Z6, Z7, Z8)
	STORE_AVX512(Z9, Z10, Z11)
	STORE_AVX512(Z12, Z13, Z14)
	STORE_AVX512(Z15, Z16, Z17)
	STORE_AVX512(Z18, Z19, Z20)
	STORE_AVX512(Z21, Z22, Z23)
	VZEROUPPER
	RET

// func extentAVX2(a []float64) (low, high float64)
TEXT ·extentAVX2(SB), NOSPLIT, $0-40
	MOVQ a_base+0(FP), SI
	MOVQ a_len+8(FP), CX
	MOVQ $0xfff0000000000000, AX // −∞
	VMOVQ AX, X4
	VBROADCASTSD X4, Y4
	VXORPD Y0, Y0, Y0
	VXORPD Y1, Y1, Y1
	VXORPD Y2, Y2, Y2
	VXORPD Y3, Y3, Y3

// EXTEND replaces −∞ by 0, and then widens the range from low to high; $4 is ≠.
#define EXTEND(offset, low, high) \
	VMOVUPD offset(SI), Y5; \
	VCMPPD $4, Y4, Y5, Y6; \
	VANDPD Y6, Y5, Y5; \
	VMINPD Y5, low, low; \
	VMAXPD Y5, high, high

next:
	EXTEND(0, Y0, Y1)
	EXTEND(32, Y2, Y3)
	ADDQ $64, SI
	SUBQ $8, CX
	JNZ next

#define REDUCE(op, p, q, half) \
	op q, p, p; \
	VEXTRACTF128 $1, p, X5; \
	op X5, half, half; \
	VPERMILPD $1, half, X5; \
	op X5, half, half

	REDUCE(VMINPD, Y0, Y2, X0)
	REDUCE(VMAXPD, Y1, Y3, X1)
	VMOVSD X0, low+24(FP)
	VMOVSD X1, high+32(FP)
	VZEROUPPER
	RET
