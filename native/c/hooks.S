/* What instrumented code calls: see ts/bench/c/instrument.ts. All keep every register and the flags.
 * Around an access through a pointer, a `struct Operand` lies above the return address. */
#define KIND 8
#define POINTER 16
#define IN_CHIP 0x100

	.text
	.globl cosim_before_access, cosim_after_store, cosim_count_turn
	.hidden cosim_before_access, cosim_after_store, cosim_count_turn

cosim_count_turn:
	pushq %rax
	seto %al
	lahf
	decl cosim_turns_left(%rip)
	jz 1f
	addb $0x7f, %al
	sahf
	popq %rax
	ret
1:	addb $0x7f, %al
	sahf
	leaq cosim_pass_loop_time(%rip), %rax
	jmp call_keeping_registers

cosim_before_access:
	pushq %rax
	seto %al
	lahf
	pushq %rax
	movq 16+POINTER(%rsp), %rax
	subq cosim_link(%rip), %rax
	cmpq $0x200, %rax
	popq %rax
	jb 1f
	addb $0x7f, %al
	sahf
	popq %rax
	ret
1:	addb $0x7f, %al
	sahf
	leaq cosim_begin_chip_access(%rip), %rax
	jmp call_keeping_registers

cosim_after_store:
	pushq %rax
	seto %al
	lahf
	testl $IN_CHIP, 8+KIND(%rsp)
	jnz 1f
	addb $0x7f, %al
	sahf
	popq %rax
	ret
1:	addb $0x7f, %al
	sahf
	leaq cosim_end_chip_store(%rip), %rax

/* Calls %rax with the operand. The caller's %rax is on the stack, and gives way to a frame pointer. */
call_keeping_registers:
	pushq %rax
	movq 8(%rsp), %rax
	movq %rbp, 8(%rsp)
	leaq 8(%rsp), %rbp
	pushfq
	.irp r, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11
	pushq %\r
	.endr
	andq $-16, %rsp
	subq $256, %rsp
	.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
	movaps %xmm\n, 16*\n(%rsp)
	.endr
	leaq 8+KIND(%rbp), %rdi
	call *-8(%rbp)
	.irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15
	movaps 16*\n(%rsp), %xmm\n
	.endr
	leaq -88(%rbp), %rsp
	.irp r, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax
	popq %\r
	.endr
	popfq
	leave
	ret

	.section .note.GNU-stack,"",@progbits
