package dev.cutoff.search;

import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Counts work without a clock. It loads the product afresh, with a count at every call and every
 * turn of a loop, so it also sees a loop that nobody thought of.
 */
public final class Steps extends ClassLoader {
  private static Thread counted;
  private static long taken;
  private static long alarm = Long.MAX_VALUE;
  private static Throwable alarmed;

  public Steps() {
    super(Steps.class.getClassLoader());
  }

  public static void take() {
    if (Thread.currentThread() == counted && ++taken == alarm) {
      alarmed = new Throwable("The steps ran out here");
    }
  }

  /** Counts this thread's steps from zero. */
  public static void begin() {
    counted = Thread.currentThread();
    taken = 0;
    alarm = Long.MAX_VALUE;
    alarmed = null;
  }

  public static long taken() {
    return taken;
  }

  /** Replaces any earlier allowance. */
  public static void allow(long steps) {
    alarm = taken + steps;
  }

  /** Where an allowance ran out, or null. */
  public static Throwable overrun() {
    return alarmed;
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    if (!name.startsWith("dev.cutoff.") || name.equals(Steps.class.getName())) {
      return super.loadClass(name, resolve);
    }
    synchronized (getClassLoadingLock(name)) {
      Class<?> loaded = findLoadedClass(name);
      return loaded != null ? loaded : findClass(name);
    }
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    try (InputStream bytes = getParent().getResourceAsStream(name.replace('.', '/') + ".class")) {
      ClassWriter writer = new ClassWriter(0);
      new ClassReader(bytes)
          .accept(
              new ClassVisitor(Opcodes.ASM9, writer) {
                @Override
                public MethodVisitor visitMethod(
                    int access, String method, String type, String signature, String[] thrown) {
                  return new Counting(super.visitMethod(access, method, type, signature, thrown));
                }
              },
              0);
      byte[] counting = writer.toByteArray();
      return defineClass(name, counting, 0, counting.length);
    } catch (IOException missing) {
      throw new ClassNotFoundException(name, missing);
    }
  }

  private static final class Counting extends MethodVisitor {
    private final Set<Label> passed = new HashSet<>();

    Counting(MethodVisitor next) {
      super(Opcodes.ASM9, next);
    }

    @Override
    public void visitCode() {
      super.visitCode();
      count();
    }

    @Override
    public void visitLabel(Label label) {
      passed.add(label);
      super.visitLabel(label);
    }

    @Override
    public void visitJumpInsn(int opcode, Label target) {
      if (passed.contains(target)) {
        count();
      }
      super.visitJumpInsn(opcode, target);
    }

    private void count() {
      super.visitMethodInsn(
          Opcodes.INVOKESTATIC, Type.getInternalName(Steps.class), "take", "()V", false);
    }
  }
}
