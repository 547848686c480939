# What a handout needs, from the same list that the launcher reads.
FROM debian:12
COPY packages.txt /krylab/
COPY cmake/install-packages /krylab/cmake/
RUN bash /krylab/cmake/install-packages build \
 && apt-get install --yes --no-install-recommends gdb git sudo \
 && useradd --create-home --shell /bin/bash student \
 && echo 'student ALL=(root) NOPASSWD: ALL' >/etc/sudoers.d/student
ENV LANG=C.UTF-8
