#ifdef CLIPPED
varying float vBeyond;
#endif

// Compiled out without a clipping plane, since a shader that may discard loses the early depth test.
void discardClipped() {
#ifdef CLIPPED
  if (vBeyond > 0.0) discard;
#endif
}
