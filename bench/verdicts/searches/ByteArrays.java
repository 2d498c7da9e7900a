public final class ByteArrays {
  private ByteArrays() {}

  /**
   * Searches a region of an array for a sequence of bytes.
   *
   * @param data the array to search
   * @param offset the index at which the region starts
   * @param length the number of bytes in the region
   * @param target the bytes to look for
   * @return the index in {@code data} of the first occurrence, or -1 if there is none
   */
  public static int indexOf(byte[] data, int offset, int length, byte[] target) {
    int last = offset + length - target.length;
    outer:
    for (int i = offset; i <= last; i++) {
      for (int j = 0; j < target.length; j++) {
        if (data[i + j] != target[j]) {
          continue outer;
        }
      }
      return i;
    }
    return -1;
  }
}
