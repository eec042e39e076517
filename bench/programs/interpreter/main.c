#include <stdio.h>

#include "../size.h"

typedef struct {
  enum { LOAD, PUSH, STORE, ADD, MULTIPLY, REMAINDER, LESS, JUMP_UNLESS, JUMP, HALT } op;
  long operand;
} Instruction;

static long run(const Instruction *code) {
  long stack[16] = {0}, variables[4] = {0}, top = 0, next = 0;
  for (;;) {
    Instruction instruction = code[next++];
    switch (instruction.op) {
      case LOAD: stack[++top] = variables[instruction.operand]; break;
      case PUSH: stack[++top] = instruction.operand; break;
      case STORE: variables[instruction.operand] = stack[top--]; break;
      case ADD: top--, stack[top] += stack[top + 1]; break;
      case MULTIPLY: top--, stack[top] *= stack[top + 1]; break;
      case REMAINDER: top--, stack[top] %= stack[top + 1]; break;
      case LESS: top--, stack[top] = stack[top] < stack[top + 1]; break;
      case JUMP_UNLESS:
        if (stack[top--] == 0) next = instruction.operand;
        break;
      case JUMP: next = instruction.operand; break;
      case HALT: return stack[top];
    }
  }
}

int main(int argc, char **argv) {
  Instruction code[] = {
      {LOAD, 0}, {PUSH, argument(argc, argv, 0)}, {LESS, 0}, {JUMP_UNLESS, 17},
      {LOAD, 1}, {PUSH, 31}, {MULTIPLY, 0}, {LOAD, 0}, {ADD, 0}, {PUSH, 1000003}, {REMAINDER, 0}, {STORE, 1},
      {LOAD, 0}, {PUSH, 1}, {ADD, 0}, {STORE, 0}, {JUMP, 0},
      {LOAD, 1}, {HALT, 0},
  };
  printf("%ld\n", run(code));
}
