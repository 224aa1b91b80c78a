#include <stdio.h>

static void push(long *stack, long *top, long value) { stack[(*top)++] = value; }
static long pop(long *stack, long *top) { return stack[--*top]; }

static void emit(long *code, long *length, long operation, long operand) {
  code[(*length)++] = operation;
  code[(*length)++] = operand;
}

int main(void) {
  long code[64] = {0}, stack[64] = {0}, cells[4] = {SIZE}, length = 0, top = 0, at = 0, value;
  emit(code, &length, 1, 0); emit(code, &length, 1, 0); emit(code, &length, 4, 0);
  emit(code, &length, 1, 1); emit(code, &length, 3, 0); emit(code, &length, 5, 1000003);
  emit(code, &length, 2, 1); emit(code, &length, 1, 0); emit(code, &length, 0, -1);
  emit(code, &length, 3, 0); emit(code, &length, 2, 0); emit(code, &length, 1, 0);
  emit(code, &length, 6, 0);
  while (at < length) {
    long operation = code[at], operand = code[at + 1];
    at += 2;
    switch (operation) {
      case 0: push(stack, &top, operand); break;
      case 1: push(stack, &top, cells[operand]); break;
      case 2: cells[operand] = pop(stack, &top); break;
      case 3: value = pop(stack, &top); value += pop(stack, &top); push(stack, &top, value); break;
      case 4: value = pop(stack, &top); value *= pop(stack, &top); push(stack, &top, value); break;
      case 5: value = pop(stack, &top); push(stack, &top, value % operand); break;
      default: if (pop(stack, &top) != 0) at = operand;
    }
  }
  printf("%ld\n", cells[1]);
}
