#include <stdio.h>

#include "../size.h"

typedef struct Tree {
  struct Tree *left, *right;
} Tree;

static Tree *grow(long depth) {
  Tree *tree = malloc(sizeof *tree);
  *tree = depth == 0 ? (Tree){NULL, NULL} : (Tree){grow(depth - 1), grow(depth - 1)};
  return tree;
}

static long count(const Tree *tree) { return tree ? 1 + count(tree->left) + count(tree->right) : 0; }

static void release(Tree *tree) {
  if (!tree) return;
  release(tree->left);
  release(tree->right);
  free(tree);
}

static long count_and_release(Tree *tree) {
  long nodes = count(tree);
  release(tree);
  return nodes;
}

int main(int argc, char **argv) {
  long deepest = argument(argc, argv, 0);
  printf("stretch %ld\n", count_and_release(grow(deepest + 1)));
  Tree *lasting = grow(deepest);
  for (long depth = 4; depth <= deepest; depth += 2) {
    long trees = 16L << (deepest - depth), nodes = 0;
    for (long i = 0; i < trees; i++) nodes += count_and_release(grow(depth));
    printf("%ld of depth %ld: %ld\n", trees, depth, nodes);
  }
  printf("lasting %ld\n", count_and_release(lasting));
}
