// Hands Mesa one vertex and one fragment shader, each as an argument. Linking them makes the driver compile them and
// print the result. The few declarations are written out here, so no GL headers need be installed.
#include <stdio.h>

void *eglGetPlatformDisplay(unsigned platform, void *native, void *attributes);
unsigned eglInitialize(void *display, int *major, int *minor);
void *eglCreateContext(void *display, void *config, void *shared, const int *attributes);
unsigned eglMakeCurrent(void *display, void *draw, void *read, void *context);
unsigned glCreateProgram(void);
unsigned glCreateShader(unsigned stage);
void glShaderSource(unsigned shader, int count, char **sources, int *lengths);
void glCompileShader(unsigned shader);
void glGetShaderInfoLog(unsigned shader, int room, int *length, char *log);
void glAttachShader(unsigned program, unsigned shader);
void glLinkProgram(unsigned program);
void glGetProgramiv(unsigned program, unsigned name, int *value);
void glFinish(void);

enum {
  SURFACELESS_PLATFORM = 0x31DD,
  CONTEXT_VERSION = 0x3098,
  END_OF_LIST = 0x3038,
  FRAGMENT_STAGE = 0x8B30,
  VERTEX_STAGE = 0x8B31,
  LINK_STATUS = 0x8B82,
};

static void attach(unsigned program, unsigned stage, char *source) {
  char log[2000] = "";
  unsigned shader = glCreateShader(stage);
  glShaderSource(shader, 1, &source, NULL);
  glCompileShader(shader);
  glGetShaderInfoLog(shader, sizeof log, NULL, log);
  fputs(log, stderr);
  glAttachShader(program, shader);
}

int main(int count, char **arguments) {
  const int attributes[] = {CONTEXT_VERSION, 3, END_OF_LIST};
  void *display = eglGetPlatformDisplay(SURFACELESS_PLATFORM, NULL, NULL);
  if (count != 3 || !eglInitialize(display, NULL, NULL)) return 2;
  eglMakeCurrent(display, NULL, NULL, eglCreateContext(display, NULL, NULL, attributes));

  int isLinked = 0;
  unsigned program = glCreateProgram();
  attach(program, VERTEX_STAGE, arguments[1]);
  attach(program, FRAGMENT_STAGE, arguments[2]);
  glLinkProgram(program);
  glGetProgramiv(program, LINK_STATUS, &isLinked);
  glFinish();
  return isLinked ? 0 : 1;
}
