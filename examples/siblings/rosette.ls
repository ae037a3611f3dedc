# One turtle draws everything, so curves and single moves join up.
def compute shrunk(double length, int times) {
    return length / 3 ^ times;
}

def draw side(int n, double length) {
    alphabet: (K; l, r);
    rules: {
        lambda -> K;
        K -> K l K r r K l K;
        K = turtle_move(shrunk(length, n));
        l = turtle_turn(60);
        r = turtle_turn(-60);
    }
}

int petals = 0;
while (petals < 12) {
    int sides = 0;
    while (sides < 3) {
        side(4, 100);
        turtle_turn(-120);
        sides = sides + 1;
    }
    turtle_turn(30);
    petals = petals + 1;
}
print(petals);
