#include "shell/program/program.h"

int main(int count, char **arguments) {
    return wg_program_run(count, arguments);
}
